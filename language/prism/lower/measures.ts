// What `P` and `R` ask for: who works for the goal, and over which steps.
import type Fraction from 'fraction.js';
import type { AstNode } from 'langium';
import type { Gathering, Measure, StepWindow } from '../../../checker/model/formula.js';
import type { Coalition } from '../../../checker/model/system.js';
import { asFraction } from '../../common/decimals.js';
import { LONGEST_TEXT } from '../../common/formula-builder.js';
import { textOf } from '../../common/origins.js';
import { refuse } from '../../common/problems.js';
import { counted } from '../../common/wording.js';
import { optimumOf } from '../check/properties.js';
import type * as ast from '../generated/ast.js';
import { isGame, type ModelKind } from '../model-kind.js';
import type { PrismNames } from '../names.js';
import type { ExpressionLowering } from './expressions.js';

/** Without a coalition, all the choices are made together, and a comparison has to hold however they are made. */
export function sidesOf(
  node: ast.Measure,
  strategic: ast.Strategic | undefined,
  kind: ModelKind,
  { players }: PrismNames,
): Pick<Measure, 'modality' | 'coalition'> {
  if (kind === 'dtmc') return { modality: 'enforce', coalition: [] };
  const everyone: Coalition = kind === 'mdp' ? [0] : [...players.keys()].map((_, at) => at);
  const members = strategic?.players.map(({ target, position }) =>
    target ? [...players.keys()].indexOf(target.$refText) : Number(position) - 1,
  );
  const listed = members && !strategic!.isEveryone ? everyone.filter((agent) => members.includes(agent)) : everyone;
  // In an `mdp`, `<<>>` only says that the comparison is for all strategies, and leaves `min` and `max` as they are.
  const coalition = kind === 'mdp' && node.isAsked ? everyone : listed;
  // To work for the goal is to keep a probability high, but a cost low.
  return { modality: maximises(node, strategic) === node.operator.startsWith('P') ? 'enforce' : 'allow', coalition };
}

/** The question whose answer a comparison tests: `<<1>> Pmax=? [ F "a" ]` for `<<1>> P>=0.5 [ F "a" ]`. */
export function questionText(node: ast.Measure, strategic: ast.Strategic | undefined, kind: ModelKind): string {
  const text = (part: AstNode | undefined): string => (part ? textOf(part, part, LONGEST_TEXT) : '');
  const coalition =
    strategic && isGame(kind) ? `<<${strategic.isEveryone ? '*' : strategic.players.map(text).join()}>> ` : '';
  const optimum = kind === 'dtmc' ? '' : maximises(node, strategic) ? 'max' : 'min';
  return `${coalition}${node.operator[0]}${text(node.rewards)}${optimum}=? [ ${text(node.path ?? node.gathering)} ]`;
}

function maximises(node: ast.Measure, strategic: ast.Strategic | undefined): boolean {
  return node.comparison
    ? node.comparison.startsWith('>') === (strategic?.enforces ?? false)
    : optimumOf(node) === 'max';
}

export function boundOf({ operator, bound }: ast.Measure, lowering: ExpressionLowering): Fraction {
  const value = asFraction(lowering.constant(bound!));
  if (operator === 'P' && (value.lt(0) || value.gt(1)))
    refuse('out-of-range', 'A probability lies between 0 and 1.', bound!);
  return value;
}

/** Without a name or a number, `R` means the first reward structure. */
export function rewardsOf(node: ast.Measure, lowering: ExpressionLowering): ast.Rewards {
  const { names } = lowering.setting;
  const { target, position } = node.rewards ?? {};
  if (target) return names.rewards.get(target.$refText)!;
  const all = names.all('Rewards');
  const rewards = all[position ? lowering.constantInteger(position) - 1 : 0];
  return (
    rewards ?? refuse('unknown-name', `The model has ${counted(all.length, 'reward structure')}.`, position ?? node)
  );
}

export function gatheringOf({ operator, steps }: ast.Gathering, lowering: ExpressionLowering): Gathering {
  return steps ? { kind: operator === 'I' ? 'at' : 'within', steps: stepsOf(steps, lowering) } : { kind: 'total' };
}

export function windowOf(bound: ast.StepBound, lowering: ExpressionLowering): StepWindow {
  const [steps, last] = bound.steps.map((each) => stepsOf(each, lowering));
  const windows: Record<NonNullable<ast.StepBound['comparison']>, StepWindow> = {
    '<': { first: 0, last: steps - 1 },
    '<=': { first: 0, last: steps },
    '=': { first: steps, last: steps },
    '>=': { first: steps, last: Infinity },
    '>': { first: steps + 1, last: Infinity },
  };
  const window = bound.comparison ? windows[bound.comparison] : { first: steps, last };
  return window.first <= window.last ? window : refuse('out-of-range', 'No step lies within this bound.', bound);
}

function stepsOf(node: ast.Expression, lowering: ExpressionLowering): number {
  const steps = lowering.constantInteger(node);
  return steps >= 0
    ? steps
    : refuse('out-of-range', `A number of steps cannot be negative, but this is ${steps}.`, node);
}
