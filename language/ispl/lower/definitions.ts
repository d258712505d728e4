// Where MCMAS means something else by a temporal operator than the logic does, this says what, in the logic's terms.
import type { Definition, TemporalOperator } from '../../../checker/model/formula.js';

const FAIR: Definition = { kind: 'fair' };
const UNFAIR: Definition = { kind: 'unfair' };
const FIRST: Definition = { kind: 'operand', position: 0 };
const SECOND: Definition = { kind: 'operand', position: 1 };

const and = (...parts: Definition[]): Definition => ({ kind: 'and', parts });
const or = (...parts: Definition[]): Definition => ({ kind: 'or', parts });

/**
 * Gives an operator's definition in a model with fairness constraints. MCMAS evaluates the atoms of the constraints
 * before it drops the unfair states, and so keeps their values there: `isKept` says which operands are such atoms.
 */
export function underFairness(operator: TemporalOperator, isKept: readonly boolean[]): Definition | undefined {
  const { kind, modality, coalition } = operator;
  const over =
    (paths: 'all' | 'fair') =>
    (kind: TemporalOperator['kind'], ...parts: Definition[]): Definition => ({
      kind,
      modality,
      coalition,
      paths,
      parts,
    });
  const [overAll, overFair] = [over('all'), over('fair')];

  if (coalition.length > 0) {
    if (modality === 'allow') return undefined;
    // A group cannot keep an invariant by making the path unfair afterwards.
    if (kind === 'always') return overAll('release', UNFAIR, or(FIRST, UNFAIR));
    // The group's opponents must commit to one of the two ways of refuting an until.
    return kind === 'until' ? and(overFair('weak-until', FIRST, SECOND), overFair('eventually', SECOND)) : undefined;
  }
  if (modality === 'enforce') {
    if (kind !== 'until') return undefined;
    // Any unfair state before the goal refutes `A (p U q)`.
    const known = [FIRST, SECOND].map((operand, position) => (isKept[position] ? operand : and(operand, FAIR)));
    return and(overAll('release', or(SECOND, UNFAIR), or(...known)), overFair('eventually', SECOND));
  }
  // A goal whose value is kept may be met in an unfair state.
  if (!isKept.at(-1)) return undefined;
  if (kind === 'next') return overAll('next', FIRST);
  if (kind === 'eventually') return overAll('until', FAIR, FIRST);
  return kind === 'until' ? overAll('until', and(FIRST, FAIR), SECOND) : undefined;
}

/** A group that forces an overflow reaches any goal, but MCMAS does not look at a goal that holds nowhere. */
export function underOverflow({ kind, modality, coalition }: TemporalOperator): Definition | undefined {
  if (coalition.length === 0 || (kind !== 'eventually' && kind !== 'until')) return undefined;
  const parts = kind === 'until' ? [FIRST, SECOND] : [FIRST];
  return and({ kind, modality, coalition, paths: 'all', parts }, { kind: 'somewhere', parts: parts.slice(-1) });
}

/** `LTL` and `CTL*` speak of infinite paths alone, so a path into a dead end neither proves nor refutes anything. */
export function overInfinitePaths(operator: TemporalOperator): Definition | undefined {
  const { kind, modality, coalition } = operator;
  const isUniversal = modality === 'enforce';
  if (kind === (isUniversal ? 'eventually' : 'always')) return undefined;
  const goal = kind === 'until' ? SECOND : FIRST;
  const endless = isUniversal
    ? or(goal, { kind: 'eventually', modality, coalition, paths: 'all', parts: [or()] })
    : and(goal, { kind: 'always', modality, coalition, paths: 'all', parts: [and()] });
  return { kind, modality, coalition, paths: 'all', parts: kind === 'until' ? [FIRST, endless] : [endless] };
}
