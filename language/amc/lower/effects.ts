// The effects of moves. Most become the updates that one would write with `next`. Those on an array with an index that
// can change stay writes, so that a step touches only the cells that it changes.
import { cone, type Expression, type ExpressionId } from '../../../checker/model/expression.js';
import type { Agent, UpdateDynamics, Write } from '../../../checker/model/system.js';
import { Writers } from '../../../checker/model/writes.js';
import { shorten } from '../../common/wording.js';
import * as ast from '../../generated/ast.js';
import { resolve } from '../names.js';
import type { AgentInstance } from './environment.js';
import type { ExpressionLowering } from './expressions.js';
import { byMove, playsAnyOf } from './moves.js';
import { spacedText } from './texts.js';

const LONGEST_TEXT = 60;

/** An effect as one agent has it. */
interface OwnEffect {
  node: ast.Effect;
  agent: AgentInstance;
  /** The agent's `acts when`. */
  acts: ExpressionId;
  /** There is a variant for each move that has the effect, in order. */
  variants: { move: number; target: ExpressionId; value: ExpressionId }[];
}

/** Values that one agent gives one variable. Each belongs to another move, so they cannot conflict. */
interface Alternatives {
  effect: OwnEffect;
  values: Map<number, ExpressionId>;
}

/** `dynamics` has the `next`s, which hold in the steps in which no effect writes their variable. */
export function addEffects(
  dynamics: UpdateDynamics,
  agents: readonly Agent[],
  lowering: ExpressionLowering,
): UpdateDynamics {
  const { builder, layout } = lowering;
  const acts = layout.agents.map((agent) => actsOf(agent, lowering));
  const effects = layout.agents.flatMap((agent) => effectsOf(agent, agents[agent.index], acts[agent.index], lowering));
  noteTurns(agents, acts, effects, dynamics, lowering);
  if (effects.length === 0) return dynamics;

  const declarationOf = ({ node }: OwnEffect): unknown => resolve(node.assigned);
  const hasFixedTargets = ({ variants }: OwnEffect): boolean =>
    variants.every(({ target }) => builder.constantValue(target) !== undefined);
  const separate = new Set(effects.filter((effect) => !hasFixedTargets(effect)).map(declarationOf));
  // A `next` goes through all the cells anyway.
  for (const { variable } of dynamics.updates) separate.delete(layout.variables[variable].declaration);

  const writers = new Writers(builder);
  const fixed: OwnEffect[] = [];
  const writes = effects.map((effect) => {
    const write = writeOf(effect, !separate.has(declarationOf(effect)), lowering);
    if (write.isInUpdates && hasFixedTargets(effect)) fixed.push(effect);
    else if (write.isInUpdates) lowering.spend(writers.spread(write), effect.node);
    return write;
  });
  const updated = new Set(dynamics.updates.map(({ variable }) => variable));
  addFixed(fixed, agents, (variable) => updated.has(variable) || writers.has(variable), writers, lowering);
  return { ...dynamics, updates: writers.over(dynamics.updates, layout.variables), writes };
}

function actsOf({ declaration, environment }: AgentInstance, lowering: ExpressionLowering): ExpressionId {
  const conditions = declaration.members.filter(ast.isActs);
  return lowering.builder.and(conditions.map(({ condition }) => lowering.lower(condition, environment)));
}

/** Tells the agents that may be idle when they act, and whether anything but their own effects reads their move. */
function noteTurns(
  agents: readonly Agent[],
  acts: readonly ExpressionId[],
  effects: readonly OwnEffect[],
  { updates }: UpdateDynamics,
  lowering: ExpressionLowering,
): void {
  if (acts.every((condition) => lowering.isAlways(true, condition))) return;
  const { expressions } = lowering.builder;
  const agentsReadBy = (roots: ExpressionId[]): number[] =>
    cone(expressions, roots).flatMap((id) => (expressions[id].operator === 'move' ? [expressions[id].value] : []));
  const read = new Set(agentsReadBy([...acts, ...updates.map(({ value }) => value)]));
  for (const { agent, variants } of effects) {
    for (const other of agentsReadBy(variants.flatMap(({ target, value }) => [target, value])))
      if (other !== agent.index) read.add(other);
  }
  acts.forEach((condition, agent) => {
    if (!lowering.isAlways(true, condition)) agents[agent].turns = { acts: condition, isMoveRead: read.has(agent) };
  });
}

function effectsOf(
  agent: AgentInstance,
  { moves }: Agent,
  acts: ExpressionId,
  lowering: ExpressionLowering,
): OwnEffect[] {
  const effects = new Map<ast.Effect, OwnEffect>();
  lowering.layout.moves.get(agent)!.forEach(({ declaration, environment }, move) => {
    if (lowering.isAlways(false, moves[move].guard)) return;
    for (const node of declaration.$container.effects) {
      if (!effects.has(node)) effects.set(node, { node, agent, acts, variants: [] });
      const target = lowering.references.target(node.assigned, environment);
      effects.get(node)!.variants.push({ move, target, value: lowering.lower(node.value, environment) });
    }
  });
  return [...effects.values()];
}

function writeOf(
  { node, agent, acts, variants }: OwnEffect,
  isInUpdates: boolean,
  lowering: ExpressionLowering,
): Write {
  const { builder, origins } = lowering;
  const origin = origins.of(node);
  const played = (part: 'target' | 'value'): ExpressionId =>
    byMove(builder, agent, new Map(variants.map((variant) => [variant.move, variant[part]])), origin);
  return {
    agent: agent.index,
    when: builder.and([
      playsAnyOf(
        builder,
        agent,
        variants.map(({ move }) => move),
      ),
      acts,
    ]),
    target: played('target'),
    value: played('value'),
    isInUpdates,
    text: shorten(spacedText(node), LONGEST_TEXT),
    origin,
  };
}

/** All the moves of an agent make one writer of a variable, unless a move writes it more than once. */
function addFixed(
  effects: readonly OwnEffect[],
  agents: readonly Agent[],
  isWrittenElsewhere: (variable: number) => boolean,
  writers: Writers,
  lowering: ExpressionLowering,
): void {
  const { builder, origins } = lowering;
  const groups = new Map<string, { variable: number; layers: Alternatives[] }>();
  for (const effect of effects) {
    for (const { move, target, value } of effect.variants) {
      const variable = builder.constantValue(target)!;
      const key = `${effect.agent.index} ${variable}`;
      if (!groups.has(key)) groups.set(key, { variable, layers: [] });
      const { layers } = groups.get(key)!;
      const free = layers.find(({ values }) => !values.has(move));
      if (free) free.values.set(move, value);
      else layers.push({ effect, values: new Map([[move, value]]) });
    }
  }
  const writerCounts = new Map<number, number>();
  for (const { variable, layers } of groups.values())
    writerCounts.set(variable, (writerCounts.get(variable) ?? Number(isWrittenElsewhere(variable))) + layers.length);

  for (const { variable, layers } of groups.values()) {
    for (const { effect, values } of layers) {
      const { node, agent, acts } = effect;
      const origin = origins.of(node);
      const isOnlyWriter = writerCounts.get(variable) === 1;
      const all = isOnlyWriter ? forEveryMove(values, variable, agents[agent.index], lowering) : undefined;
      const when = all ? acts : builder.and([playsAnyOf(builder, agent, [...values.keys()]), acts]);
      writers.add(variable, { when, value: byMove(builder, agent, all ?? values, origin), origin });
    }
  }
}

/**
 * A move that leaves a variable alone, and whose guard fixes it, may as well write that value. If every move then has a
 * value, the update needs no test of the move, and often no look at the state.
 */
function forEveryMove(
  values: ReadonlyMap<number, ExpressionId>,
  variable: number,
  { moves }: Agent,
  lowering: ExpressionLowering,
): Map<number, ExpressionId> | undefined {
  const kept = new Map<number, ExpressionId>();
  for (const [move, { guard }] of moves.entries()) {
    if (values.has(move) || lowering.isAlways(false, guard)) continue;
    const value = valueUnder(guard, variable, lowering.builder.expressions);
    if (value === undefined) return undefined;
    kept.set(move, lowering.builder.constant(value));
  }
  return new Map([...values, ...kept]);
}

/** The value that a conjunct of the guard gives the variable, if any. */
function valueUnder(guard: ExpressionId, variable: number, expressions: readonly Expression[]): number | undefined {
  const isVariable = (id: ExpressionId): boolean =>
    expressions[id].operator === 'variable' && expressions[id].value === variable;
  for (const id of cone(expressions, [guard], (part) => expressions[part].operator !== 'and')) {
    const { operator, operands } = expressions[id];
    if (isVariable(id)) return 1;
    if (operator === 'not' && isVariable(operands[0])) return 0;
    if (operator === 'equal' && isVariable(operands[0]) && expressions[operands[1]].operator === 'constant')
      return expressions[operands[1]].value;
  }
  return undefined;
}
