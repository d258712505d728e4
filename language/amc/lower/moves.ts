// Tests of what an agent plays. A move's variants are consecutive, so these are comparisons and arithmetic on one number.
import type { Origin } from '../../../checker/base/problem.js';
import type { ExpressionBuilder } from '../../../checker/model/expression-builder.js';
import type { ExpressionId } from '../../../checker/model/expression.js';
import type * as ast from '../../generated/ast.js';
import { type AgentInstance, type FamilyBranch, type Family, memberAt, membersOf } from './environment.js';
import type { Lowering } from './lowering.js';

/** Tests let moves with one value share their outcome, but more tests than this are slower than a jump. */
const MOST_VALUES_TESTED = 4;
const FACTORED = ['add', 'subtract', 'multiply', 'min', 'max'] as const;
const DEEPEST_FACTORED = 8;

/** With no arguments given, any will do. Nobody plays a move with an argument outside its range. */
export function movePlayed(
  lowering: Lowering,
  agent: AgentInstance,
  move: ast.Move,
  given: ExpressionId[],
  node: ast.Reference,
): ExpressionId {
  const { builder } = lowering;
  const family = agent.moves.get(move)!;
  const known = given.map((id) => builder.constantValue(id)).filter((value) => value !== undefined);
  if (given.length > 0 && known.length === given.length) {
    const index = memberAt(family, known);
    return playsOneOf(builder, agent, index, index);
  }
  const matches = given.map((value, at) =>
    builder.compare('==', moveArgument(lowering, agent, move.binders[at], node), value),
  );
  return builder.and([playsOneOf(builder, agent, end(family, 'first'), end(family, 'last')), ...matches]);
}

export function moveArgument(
  lowering: Lowering,
  agent: AgentInstance,
  parameter: ast.Binder,
  node: ast.Reference,
): ExpressionId {
  const { builder, origins } = lowering;
  const move = parameter.$container as ast.Move;
  const family = agent.moves.get(move) as FamilyBranch<number>;
  const message = `\`${agent.name}\` does not play \`${move.name}\` here, so its argument \`${parameter.name}\` has no value`;
  const fault = { message, origin: origins.of(node) };
  const first = end(family, 'first');
  if (first === undefined) return builder.fail(fault);

  const played = builder.move(agent.index, agent.moveCount);
  if (move.binders.length > 1) {
    const values = argumentsAt(family, parameter.$containerIndex!);
    lowering.spend(values.length, node);
    return builder.select(
      played,
      first,
      values.map((value) => builder.constant(value)),
      fault,
    );
  }
  const offset = builder.arithmetic('subtract', played, builder.constant(first), fault.origin);
  const value = builder.arithmetic('add', offset, builder.constant(family.low), fault.origin);
  return builder.conditional(playsOneOf(builder, agent, first, end(family, 'last')), value, builder.fail(fault));
}

export function playsAnyOf(builder: ExpressionBuilder, agent: AgentInstance, moves: readonly number[]): ExpressionId {
  const runs: [number, number][] = [];
  for (const move of moves.toSorted((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.[1] === move - 1) run[1] = move;
    else runs.push([move, move]);
  }
  return builder.or(runs.map(([first, last]) => playsOneOf(builder, agent, first, last)));
}

/** The value for the move that the agent plays. It means nothing if that move has none. */
export function byMove(
  builder: ExpressionBuilder,
  agent: AgentInstance,
  values: ReadonlyMap<number, ExpressionId>,
  origin: Origin,
): ExpressionId {
  const moves = [...values.keys()].sort((a, b) => a - b);
  const distinct = [...new Set(values.values())];
  if (distinct.length <= MOST_VALUES_TESTED) {
    return distinct.reduce((otherwise, value) => {
      const giving = moves.filter((move) => values.get(move) === value);
      return factored(builder, playsAnyOf(builder, agent, giving), [value, otherwise], origin);
    });
  }
  const [first, last] = [moves[0], moves.at(-1)!];
  const atLeastFirst = builder.arithmetic(
    'max',
    builder.move(agent.index, agent.moveCount),
    builder.constant(first),
    origin,
  );
  const index = builder.arithmetic('min', atLeastFirst, builder.constant(last), origin);
  const options = Array.from({ length: last - first + 1 }, (_, at) => values.get(first + at) ?? distinct[0]);
  return builder.select(index, first, options, { message: 'There is no such move', origin });
}

/**
 * Rewrites `if test then hp - a else hp - b` as `hp - (if test then a else b)`. What the moves alone decide is then one
 * number, and all the grand moves with the same number share their successor.
 */
function factored(
  builder: ExpressionBuilder,
  test: ExpressionId,
  [then, otherwise]: ExpressionId[],
  origin: Origin,
  depth = 0,
): ExpressionId {
  const [a, b] = [builder.expressions[then], builder.expressions[otherwise]];
  const operator = FACTORED.find((each) => each === a.operator && each === b.operator);
  if (operator && a.readsState && !a.fallible && !b.fallible && depth < DEEPEST_FACTORED) {
    const merged = (at: number): ExpressionId =>
      factored(builder, test, [a.operands[at], b.operands[at]], origin, depth + 1);
    if (a.operands[0] === b.operands[0]) return builder.arithmetic(operator, a.operands[0], merged(1), origin);
    if (a.operands[1] === b.operands[1]) return builder.arithmetic(operator, merged(0), a.operands[1], origin);
  }
  return builder.conditional(test, then, otherwise);
}

function playsOneOf(builder: ExpressionBuilder, agent: AgentInstance, first?: number, last?: number): ExpressionId {
  if (first === undefined || last === undefined) return builder.constant(false);
  const played = builder.move(agent.index, agent.moveCount);
  if (first === last) return builder.compare('==', played, builder.constant(first));
  return builder.and([
    builder.compare('>=', played, builder.constant(first)),
    builder.compare('<=', played, builder.constant(last)),
  ]);
}

function end(family: Family<number>, which: 'first' | 'last'): number | undefined {
  if ('member' in family) return family.member;
  const isInhabited = (child: Family<number>): boolean => end(child, which) !== undefined;
  const child = which === 'first' ? family.children.find(isInhabited) : family.children.findLast(isInhabited);
  return child && end(child, which);
}

/** One argument of each variant, in order. */
function argumentsAt({ low, children }: FamilyBranch<number>, position: number): number[] {
  return children.flatMap((child, at) =>
    position === 0 ? membersOf(child).map(() => low + at) : argumentsAt(child as FamilyBranch<number>, position - 1),
  );
}
