// A Langium grammar as a graph of steps, which a parser can follow without recursion.
import type { TokenType, TokenTypeDictionary } from 'chevrotain';
import { type Grammar, GrammarAST, GrammarUtils } from 'langium';

/** `undefined` is the end of the rule. */
export type GrammarStep = Consume | RuleCall | Action | GrammarChoice | undefined;

export interface GrammarRule {
  name: string;
  /** The type of the node that the rule makes. A fragment makes none. */
  type?: string;
  isEntry: boolean;
  start: GrammarStep;
}

/** The property that takes a token or a node. */
export interface Target {
  feature: string;
  operator: '=' | '+=' | '?=';
}

export interface Consume {
  kind: 'consume';
  next: GrammarStep;
  type: TokenType;
  source: GrammarAST.AbstractElement;
  target?: Target;
  value: 'keyword' | 'terminal' | 'reference' | 'references';
}

export interface RuleCall {
  kind: 'call';
  next: GrammarStep;
  rule: GrammarRule;
  source: GrammarAST.AbstractElement;
  target?: Target;
}

/** `{infer Type}`, or with a target `{infer Type.feature=current}`. */
export interface Action {
  kind: 'action';
  next: GrammarStep;
  type: string;
  source: GrammarAST.AbstractElement;
  target?: Target;
}

export interface GrammarChoice {
  kind: 'choice';
  /** Where to go if no branch fits, unless one has to. */
  next: GrammarStep;
  form: 'required' | 'optional' | 'loop';
  branches: GrammarStep[];
  /** Where each branch ends. */
  end: GrammarStep;
  /** The branches that can fit, by the index of the next token's type. They are filled in as tokens are met. */
  candidates: BranchCandidate[][];
}

/** A branch that can start with a given token. With `second`, the token after has to be one of those. */
export interface BranchCandidate {
  branch: GrammarStep;
  second?: ReadonlySet<TokenType>;
}

export function compileRules(grammar: Grammar, tokens: TokenTypeDictionary): Map<string, GrammarRule> {
  const rules = new Map<string, GrammarRule>();
  const sources = grammar.rules.filter(GrammarAST.isParserRule);
  for (const source of sources) {
    if (source.parameters.length > 0 || GrammarUtils.isDataTypeRule(source)) unsupported(`the rule ${source.name}`);
    const type = source.fragment ? undefined : GrammarUtils.getTypeName(source);
    rules.set(source.name, { name: source.name, type, isEntry: source.entry, start: undefined });
  }

  const repeated = (element: GrammarAST.AbstractElement, next: GrammarStep, target?: Target): GrammarStep => {
    if (!element.cardinality) return once(element, next, target);
    if (element.cardinality === '?') return choice('optional', [once(element, next, target)], next);
    const loop = choice('loop', [], next);
    loop.end = loop;
    loop.branches.push(once(element, loop, target));
    return element.cardinality === '*' ? loop : choice('required', loop.branches, loop);
  };

  const once = (source: GrammarAST.AbstractElement, next: GrammarStep, target?: Target): GrammarStep => {
    const consume = (name: string, value: Consume['value']): GrammarStep => {
      return { kind: 'consume', next, type: tokens[name], source, target, value };
    };
    if (GrammarAST.isKeyword(source)) return consume(source.value, 'keyword');
    if (GrammarAST.isAssignment(source)) return repeated(source.terminal, next, source);
    if (GrammarAST.isGroup(source))
      return source.elements.reduceRight((rest: GrammarStep, element) => repeated(element, rest, target), next);
    if (GrammarAST.isAlternatives(source)) {
      const branches = source.elements.map((element) => repeated(element, next, target));
      return choice('required', branches, next);
    }
    if (GrammarAST.isCrossReference(source) && GrammarAST.isRuleCall(source.terminal))
      return consume(source.terminal.rule.ref!.name, source.isMulti ? 'references' : 'reference');
    if (GrammarAST.isRuleCall(source)) {
      const called = source.rule.ref!;
      if (GrammarAST.isTerminalRule(called)) return consume(called.name, 'terminal');
      const rule = rules.get(called.name) ?? unsupported(`the rule ${called.name}`);
      return { kind: 'call', next, rule, source, target };
    }
    if (!GrammarAST.isAction(source)) return unsupported(`an element of the kind ${source.$type}`);
    const { feature, operator } = source;
    const type = GrammarUtils.getTypeName(source);
    return { kind: 'action', next, type, source, target: feature && operator ? { feature, operator } : undefined };
  };

  for (const { name, definition } of sources) rules.get(name)!.start = repeated(definition, undefined);
  return rules;
}

function choice(form: GrammarChoice['form'], branches: GrammarStep[], next: GrammarStep): GrammarChoice {
  return { kind: 'choice', next, form, branches, end: next, candidates: [] };
}

export function unsupported(what: string): never {
  throw new Error(`The parser cannot follow ${what}. See "Changing a grammar" in docs/contributing.md.`);
}
