// A formula in words, as Markdown.
import { abridge, counted } from '../../../checker/base/wording.js';
import { ratioText } from '../../../checker/model/amount.js';
import type { Comparison } from '../../../checker/model/expression-builder.js';
import { type StepWindow } from '../../../checker/model/formula.js';
import type { Formula, FormulaId, Knowledge, Measure, Quantified, Temporal } from '../../../checker/model/formula.js';
import type { Model } from '../../../checker/model/model.js';
import type { Coalition } from '../../../checker/model/system.js';
import { KNOWLEDGE } from '../../../checker/operators/knowledge.js';
import { isTemporal, TEMPORAL } from '../../../checker/operators/temporal.js';
import { code } from '../text.js';

/** Deeper parts are quoted: a sentence with more clauses is harder to read than the formula. */
const LEVELS_IN_WORDS = 3;
const MOST_LISTED = 4;
const IDIOMS = new Map([
  ['always eventually', 'again and again'],
  ['eventually always', 'from some point on'],
]);

const COMPARISONS = {
  '==': 'exactly',
  '!=': 'other than',
  '<': 'below',
  '<=': 'at most',
  '>': 'above',
  '>=': 'at least',
} satisfies Record<Comparison, string>;

export function reading(model: Model, id: FormulaId, level = 0): string {
  const formula = model.query.formulas[id];
  const isQuoted = level === LEVELS_IN_WORDS || (level > 0 && formula.condition !== undefined);
  if (formula.kind === 'variable' && level === 0) return `the state is in the fixpoint ${code(formula.name)}`;
  if (isQuoted || formula.kind === 'atom' || formula.kind === 'variable') return `${code(formula.text)} holds`;
  const idiom = idiomOf(model, formula);
  if (idiom) return `${idiom.words} ${reading(model, idiom.operand, level + 1)}`;
  // A quantifier and its path are one clause, as they are in ATL.
  const inner =
    (formula.kind === 'quantifier' || formula.kind === 'measure') &&
    model.query.formulas[formula.operands[0]].kind === 'path'
      ? level
      : level + 1;
  const isPrefix = formula.operands.length === 1;
  const parts = formula.operands.slice(0, MOST_LISTED).map((operand) => {
    const words = reading(model, operand, inner);
    const part = model.query.formulas[operand];
    const isClause = inner < LEVELS_IN_WORDS && part.condition === undefined && part.operands.length > 0;
    return isClause && (!isPrefix || part.operands.length > 1) ? `(${words})` : words;
  });
  const [first, second] = parts;
  if (isTemporal(formula))
    return `${ability(model, formula)} ${within(formula.window)}${TEMPORAL[formula.kind].clause(first, second)}`;
  switch (formula.kind) {
    case 'not':
      return `it is not the case that ${first}`;
    case 'and':
    case 'or':
      if (formula.operands.length > parts.length) parts.push(`${formula.operands.length - parts.length} more`);
      return parts.join(` ${formula.kind} `);
    case 'implies':
      return `if ${first}, then ${second}`;
    case 'iff':
      return `${first} exactly if ${second}`;
    case 'mu':
      return `${first}, where ${code(formula.name)} stands for all this again, finitely often (least fixpoint)`;
    case 'nu':
      return `${first}, where ${code(formula.name)} stands for all this again, maybe for ever (greatest fixpoint)`;
    case 'knows':
      return `${knower(model, formula)} that ${first}`;
    case 'with': {
      const names = formula.follows.map((strategy) => code(model.query.strategies?.[strategy].name ?? ''));
      return `if ${abridge(names, MOST_LISTED)} ${names.length === 1 ? 'is' : 'are'} followed, ${first}`;
    }
    case 'measure':
      return measured(model, formula, first);
    case 'calculation':
      return code(formula.text);
    case 'threshold':
      return `${first} is ${COMPARISONS[formula.comparison]} ${ratioText(formula.bound)}`;
    case 'quantifier':
      return `${ability(model, formula)} ${first}`;
    case 'path':
      return within(formula.window) + TEMPORAL[formula.operator].clause(first, second);
  }
}

/** Finds `G F` and `F G`, which say more together than apart. */
function idiomOf(model: Model, outer: Formula): { words: string; operand: FormulaId } | undefined {
  const inner = model.query.formulas[outer.operands[0]];
  if (outer.kind !== 'path' || inner.kind !== 'path' || outer.window || inner.window) return undefined;
  const words = IDIOMS.get(`${outer.operator} ${inner.operator}`);
  return words === undefined ? undefined : { words, operand: inner.operands[0] };
}

function ability(model: Model, quantifier: Temporal | Quantified): string {
  const { modality, coalition } = quantifier;
  const isFair = Boolean(model.query.fairness?.length);
  if (coalition.length === 0) return `on ${modality === 'enforce' ? 'every' : 'some'} ${isFair ? 'fair ' : ''}path,`;
  const who = `${namesOf(model, coalition)}${coalition.length > 1 ? ' together' : ''}`;
  return `${who}${sight(quantifier)} ${power(quantifier)} that${isFair ? (modality === 'enforce' ? ', if the path is fair,' : ' the path is fair and') : ''}`;
}

function within(window: StepWindow | undefined): string {
  if (!window) return '';
  if (window.last === Infinity) return `from step ${window.first} on, `;
  return window.first === 0
    ? `within ${counted(window.last, 'step')}, `
    : `in steps ${window.first} to ${window.last}, `;
}

function measured(model: Model, formula: Measure, goal: string): string {
  const { modality, coalition } = formula;
  const cost = 'cost' in formula ? code(model.query.costs?.[formula.cost].name ?? '') : '';
  const quantity = { probability: 'probability', least: cost, expected: `expected ${cost}` }[formula.measure];
  const subject = `the ${quantity} ${formula.measure === 'probability' ? 'that' : 'spent so that'} ${goal}`;
  if (coalition.length === 0) return `${subject}, in the ${modality === 'enforce' ? 'worst' : 'best'} case`;
  const [forGoal, against] = [namesOf(model, coalition), 'all others'];
  return `${subject}, with ${modality === 'enforce' ? forGoal : against} working for that and ${modality === 'enforce' ? against : forGoal} against it`;
}

function sight({ strategies, isPerfectMeant, coalition }: Temporal | Quantified): string {
  if (strategies) return `, ${coalition.length > 1 ? 'each ' : ''}going only by what it sees,`;
  return isPerfectMeant ? ', seeing everything,' : '';
}

function power({ modality, strategies, coalition }: Temporal | Quantified): string {
  if (strategies !== 'ir') return modality === 'enforce' ? 'can enforce' : 'cannot prevent';
  const [knows, does] = coalition.length > 1 ? ['know', 'do'] : ['knows', 'does'];
  return modality === 'enforce' ? `${knows} how to enforce` : `${does} not know how to prevent`;
}

function knower(model: Model, { mode, agents }: Knowledge): string {
  if (agents.length === 0) return mode === 'distributed' ? 'it is known without observing anything' : 'no agent doubts';
  const names = namesOf(model, agents);
  return agents.length === 1 ? `${names} knows` : KNOWLEDGE[mode].clause(names);
}

function namesOf({ system }: Model, agents: Coalition): string {
  return abridge(
    agents.map((agent) => code(system.agents[agent].name)),
    MOST_LISTED,
  );
}
