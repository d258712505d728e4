import type { ExpressionId } from '../../../checker/model/expression.js';
import type { Agent, Move, NamedState, System, Variable } from '../../../checker/model/system.js';
import { type Origins, partOf } from '../../common/origins.js';
import type { Problems } from '../../common/problems.js';
import { quote } from '../../common/wording.js';
import type * as ast from '../../generated/ast.js';
import type { CheckFindings } from '../check/findings.js';
import { typeOfDomain, valueNames } from '../check/types.js';
import { AmountLowering } from './amounts.js';
import type { AgentInstance } from './environment.js';
import { ExpressionLowering } from './expressions.js';
import type { AmcLayout } from './layout.js';
import { declaresView, lowerObservations } from './observations.js';
import { Signs } from './signs.js';
import { TableLowering } from './table.js';
import { lowerRecords, lowerUpdates } from './updates.js';

/** Gives nothing after an error. */
export function lowerSystem(
  file: ast.AmcFile,
  layout: AmcLayout,
  findings: CheckFindings,
  origins: Origins,
  problems: Problems,
): System | undefined {
  const lowering = new ExpressionLowering(layout, origins);
  const problemsBefore = problems.count;
  let system: System | undefined;
  problems.attempt(() => {
    const agents = layout.agents.map((agent) => lowerAgent(agent, lowering, findings));
    const variables = layout.variables.map((variable) => lowerVariable(variable, lowering));
    const table = layout.states.size > 0 ? new TableLowering(lowering, findings, problems).lower() : undefined;
    const amounts = new AmountLowering(lowering);
    for (const agent of layout.agents) {
      const { moves } = agents[agent.index];
      // A move whose weight is 0 leaves room for an `otherwise`, which may have a weight too.
      addWeights(agent, moves, false, amounts, lowering);
      guardOtherwise(agent, moves, table?.states ?? [], lowering);
      addWeights(agent, moves, true, amounts, lowering);
    }
    const records = lowerRecords(lowering);
    if (table && records.length > 0) table.records = records;
    const dynamics = table ?? lowerUpdates(file, agents, records, lowering, problems);
    system = { agents, variables, expressions: lowering.builder.expressions, dynamics };
    if (layout.agents.some(declaresView)) system.declaresViews = true;
  });
  return problems.count === problemsBefore ? system : undefined;
}

function lowerAgent(agent: AgentInstance, lowering: ExpressionLowering, findings: CheckFindings): Agent {
  const { builder, layout, origins } = lowering;
  return {
    name: agent.name,
    origin: origins.of(partOf(agent.declaration)),
    moves: layout.moves.get(agent)!.map(({ name, declaration, environment }) => {
      const { guard } = declaration.$container;
      return {
        name,
        ...(declaration.binders.length > 0 && { family: declaration.name }),
        origin: origins.of(partOf(declaration)),
        guard: guard ? lowering.lower(guard, environment) : builder.constant(true),
      };
    }),
    ...(agent.declaration.isChance && { isChance: true }),
    ...lowerObservations(agent, lowering, findings),
  };
}

/** Gives moves their weights. Where its guard holds, a weight of 0 makes a move inadmissible, and a negative one fails. */
function addWeights(
  agent: AgentInstance,
  moves: Move[],
  isOtherwise: boolean,
  amounts: AmountLowering,
  lowering: ExpressionLowering,
): void {
  const { builder, layout, origins } = lowering;
  layout.moves.get(agent)!.forEach(({ declaration, environment }, index) => {
    const [{ weight, otherwise }, move] = [declaration.$container, moves[index]];
    if (!weight || otherwise !== isOtherwise || lowering.isAlways(false, move.guard)) return;
    move.weight = amounts.lower(weight, environment);
    const origin = origins.of(weight);
    const sign = new Signs(builder, origin).of(move.weight);
    const fault = builder.fail({ message: `The weight of ${quote(`${agent.name}.${move.name}`)} is negative`, origin });
    const [isNegative, isPositive] = (['<', '>'] as const).map((comparison) =>
      builder.compare(comparison, sign, builder.constant(0)),
    );
    move.guard = builder.and([move.guard, builder.conditional(isNegative, fault, isPositive)]);
  });
}

/** An `otherwise` move is admissible where each other move fails its guard, or is left out by an `allow`. */
function guardOtherwise(
  agent: AgentInstance,
  moves: Move[],
  states: readonly NamedState[],
  lowering: ExpressionLowering,
): void {
  const { builder, layout } = lowering;
  const isOtherwise = layout.moves.get(agent)!.map(({ declaration }) => declaration.$container.otherwise);
  if (!isOtherwise.includes(true)) return;
  const others = [...moves.keys()].filter((move) => !isOtherwise[move]);
  const noneOf = (some: number[]): ExpressionId => builder.not(builder.or(some.map((move) => moves[move].guard)));
  const guard = states.reduce((elsewhere, { allowed }, state) => {
    const lists = allowed.filter((each) => each.agent === agent.index);
    if (lists.length === 0) return elsewhere;
    const isHere = lowering.isInState(state);
    const left = others.filter((move) => lists.every((list) => list.moves.includes(move)));
    return builder.conditional(isHere, noneOf(left), elsewhere);
  }, noneOf(others));
  for (const [index, move] of moves.entries()) if (isOtherwise[index]) move.guard = guard;
}

function lowerVariable(
  { name, declaration, environment, low, high }: AmcLayout['variables'][number],
  { layout, origins }: ExpressionLowering,
): Variable {
  const group = environment.agent?.name ?? declaration.name;
  const variable = { name, group, origin: origins.of(partOf(declaration)), low, high };
  if (declaration.$type === 'State')
    return { ...variable, valueNames: [...layout.states.keys()].map((state) => state.name) };
  if (declaration.$type === 'Fairness') return { ...variable, valueNames: valueNames('bool'), isBookkeeping: true };
  const type = typeOfDomain(declaration.domain)!;
  return type === 'int' ? variable : { ...variable, valueNames: valueNames(type) };
}
