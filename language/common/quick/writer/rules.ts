// Writes a function for each rule, which builds the node that `TreeBuilder` would, with its properties in the same order.
import { type AstReflection, GrammarAST, GrammarUtils } from 'langium';
import {
  type Consume,
  type GrammarChoice,
  type GrammarRule,
  type GrammarStep,
  type Target,
  unsupported,
} from '../../parsing/steps.js';
import type { Conditions } from './conditions.js';

/** What the variable `node` holds at some point in a rule. */
interface NodeState {
  exists: boolean;
  /** The rule has taken a token of its own. */
  hasToken?: boolean;
  /** The node's type, if it was opened in this rule and may still lack its default values. */
  openType?: string;
}

export class RuleWriter {
  /** The properties that tokens fill, after an entry that stands for none. */
  readonly features: (string | undefined)[] = [undefined];

  constructor(
    private readonly conditions: Conditions,
    private readonly reflection: AstReflection,
  ) {}

  write(rule: GrammarRule): string[] {
    const body = this.block(rule.start, undefined, { exists: false }, rule.type!);
    const lines = ['const from = cursor.enter(depth);', 'let node, child;', ...body, 'return node;'];
    return braced(`function ${functionOf(rule)}(cursor, depth)`, lines);
  }

  /** Writes the steps up to `end`. A node that they open gets its defaults when they are through. */
  private block(start: GrammarStep, end: GrammarStep, outer: NodeState, type: string): string[] {
    const node = { ...outer };
    const lines = this.steps(start, end, node, type);
    return node.openType === outer.openType ? lines : [...lines, ...this.defaults(node)];
  }

  private steps(start: GrammarStep, end: GrammarStep, node: NodeState, type: string): string[] {
    const lines: string[] = [];
    const open = (opened: string): void => {
      lines.push(`node = cursor.open(${quoted(opened)}, from);`);
      Object.assign(node, { exists: true, openType: opened });
    };
    if (!node.exists && !getsNode(start, end)) open(type);
    for (let step = start; step && step !== end; step = step.next) {
      if (step.kind === 'consume') {
        lines.push(this.consume(step));
        node.hasToken = true;
      } else if (step.kind === 'choice') {
        lines.push(...this.choice(step, node, type));
        node.exists = true;
      } else if (step.kind === 'action' && step.target) {
        lines.push(...this.defaults(node), 'child = node;');
        open(step.type);
        lines.push(adoption(step.target));
      } else if (step.kind === 'call' && step.target) {
        lines.push(`child = ${functionOf(step.rule)}(cursor, depth + 1);`, adoption(step.target));
      } else if (step.kind === 'call' && !step.rule.type) {
        lines.push(...this.steps(step.rule.start, undefined, node, type));
      } else if (node.exists || (step.kind === 'call' && node.hasToken)) {
        unsupported(`a second type for a node of ${type}, or a call whose result is not assigned after a token`);
      } else if (step.kind === 'action') {
        open(step.type);
      } else {
        lines.push(`node = ${functionOf(step.rule)}(cursor, depth + 1);`);
        node.exists = true;
      }
    }
    return lines;
  }

  private choice(choice: GrammarChoice, node: NodeState, type: string): string[] {
    const { branches, end, form } = choice;
    if (!node.exists && form !== 'required') unsupported(`a node of ${type} whose type is optional`);
    const lines = branches.flatMap((branch, index) => {
      const keyword = form === 'loop' ? 'while' : index === 0 ? 'if' : 'else if';
      return braced(`${keyword} (${this.conditions.takes(choice, branch)})`, this.block(branch, end, node, type));
    });
    return form === 'required' ? [...lines, 'else giveUp();'] : lines;
  }

  private consume({ type, target, value, source }: Consume): string {
    const fits = this.conditions.nextFits(type);
    if (!target) return `cursor.skip(${fits});`;
    if (!this.features.includes(target.feature)) this.features.push(target.feature);
    const taken = `${fits}, ${this.features.indexOf(target.feature)}`;
    if (value === 'keyword') return assignment(target, `cursor.image(${taken})`);
    if (value === 'terminal') return assignment(target, converted(`cursor.image(${taken})`, source));
    return assignment(target, `cursor.reference(${taken}, node)`);
  }

  private defaults({ openType }: NodeState): string[] {
    if (!openType) return [];
    return Object.values(this.reflection.getTypeMetaData(openType).properties)
      .filter(({ defaultValue }) => defaultValue !== undefined)
      .map(({ name, defaultValue }) => `node.${name} ??= ${JSON.stringify(defaultValue)};`);
  }
}

/** Whether the steps may start by getting a node from an action or from another rule, and so need none opened. */
function getsNode(step: GrammarStep, end: GrammarStep): boolean {
  if (!step || step === end) return false;
  if (step.kind === 'choice') return step.branches.some((branch) => getsNode(branch, step.end));
  if (step.target) return false;
  return step.kind === 'consume' ? getsNode(step.next, end) : step.kind === 'action' || step.rule.type !== undefined;
}

function adoption(target: Target): string {
  const index = target.operator === '+=' ? `, node.${target.feature}?.length ?? 0` : '';
  return assignment(target, `cursor.adopt(node, ${quoted(target.feature)}, child${index})`);
}

function assignment({ feature, operator }: Target, value: string): string {
  if (operator === '+=') return `node.${feature} = appended(node.${feature}, ${value});`;
  return operator === '=' ? `node.${feature} = ${value};` : `${value}; node.${feature} = true;`;
}

/** This converts as Langium's `DefaultValueConverter` does. */
function converted(image: string, source: GrammarAST.AbstractElement): string {
  const rule = (source as GrammarAST.RuleCall).rule.ref!;
  const type = GrammarUtils.getRuleType(rule);
  if (rule.name === 'STRING') return `ValueConverter.convertString(${image})`;
  if (rule.name === 'INT' || type === 'number') return `Number(${image})`;
  return type === 'string' ? image : unsupported(`the terminal ${rule.name}`);
}

export function functionOf({ name }: GrammarRule): string {
  return `parse${name}`;
}

function braced(head: string, lines: readonly string[]): string[] {
  return [`${head} {`, ...lines.map((line) => `  ${line}`), '}'];
}

function quoted(text: string): string {
  return JSON.stringify(text);
}
