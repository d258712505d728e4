// The modules as one system: a schedule picks the commands that fire, dice pick their branches, and those give the updates.
import { contains } from '../../../checker/model/bounds.js';
import type { ExpressionId } from '../../../checker/model/expression.js';
import type { System, Variable } from '../../../checker/model/system.js';
import { partOf } from '../../common/origins.js';
import { enforceLimit, type Problems, refuse } from '../../common/problems.js';
import type * as ast from '../generated/ast.js';
import type { ModelKind } from '../model-kind.js';
import { type ModuleInstance, namerOf, type VariableInstance } from '../names.js';
import { type Command, lowerCommand, type Modules, type Schedule } from './commands.js';
import { concurrentSchedule } from './concurrent.js';
import { Dice } from './dice.js';
import { ExpressionLowering, type Setting } from './expressions.js';
import { turnBasedSchedule } from './turn-based.js';
import { Updates } from './updates.js';

/** A system, and what properties can say of it besides its variables. The expressions are the system's. */
export interface LoweredSystem extends Pick<Schedule, 'isDeadlock'> {
  kind: ModelKind;
  system: System;
  initial: ExpressionId;
  /** Whether a step has the actions of a reward, by those actions joined with commas. */
  rewarded: ReadonlyMap<string, ExpressionId>;
}

/** Gives nothing after an error. */
export function lowerSystem(kind: ModelKind, setting: Setting, problems: Problems): LoweredSystem | undefined {
  const { names, origins, limits } = setting;
  const lowering = new ExpressionLowering(setting, (node, module): ExpressionId =>
    next.read(node as ast.NextValue, module),
  );
  const { graph } = lowering;
  const [variables, starts]: [Variable[], ExpressionId[]] = [[], []];
  const modules = new Map<ModuleInstance, Command[]>([...names.modules.values()].map((module) => [module, []]));
  const [firstModule] = names.all('Module');
  enforceLimit('variables', names.variables.length, limits, partOf(firstModule));
  enforceLimit('agents', names.players.size, limits, partOf(firstModule));
  const outcomes = [
    ...names.variables.map((variable) =>
      problems.attempt(() => {
        variables.push(lowerVariable(variable, lowering));
        starts.push(graph.is(lowering.variable(variable), initialValueOf(variable, lowering)));
      }),
    ),
    ...[...modules].flatMap(([module, commands]) =>
      module.body!.commands.map((node, at) =>
        problems.attempt(() => commands.push(lowerCommand(node, at + 1, module, lowering))),
      ),
    ),
  ];
  if (outcomes.includes(false)) return undefined;

  const commands = [...modules.values()].flat();
  const schedule = kind === 'csg' ? concurrentSchedule(modules, lowering) : turnBasedSchedule(kind, modules, lowering);
  const dice = new Dice(commands, schedule, lowering);
  const taken = new Map(
    [...modules].map(([module, own]) => [module, dice.branchTaken(own, schedule.fired.get(module)!)]),
  );
  const next = new Updates(modules, taken, lowering);
  const updates = names.variables.map((variable) => next.of(variable));

  // The checks have to be evaluated somewhere. One guard takes those of a state, and one update those of a step.
  const loop = schedule.agents[0].moves.at(-1)!;
  loop.guard = graph.after(stateChecksOf(modules, schedule, lowering), loop.guard);
  if (updates.length > 0) updates[0].value = graph.after([...schedule.stepChecks, ...next.checks], updates[0].value);

  const [init] = names.all('Init');
  const initial = init ? lowering.integer(init.condition) : graph.and(starts);
  const initialOrigin = origins.of(init ?? partOf(firstModule));
  const rewarded = new Map(
    names
      .all('Rewards')
      .flatMap(({ items }) =>
        items.filter(({ isOnStep }) => isOnStep).map(({ actions }) => actions.map(({ name }) => name)),
      )
      .map((actions) => [actions.join(), schedule.isRewarded(actions)]),
  );
  const system: System = {
    agents: [...schedule.agents, ...dice.agents],
    variables,
    expressions: graph.expressions,
    dynamics: { kind: 'updates', initial, initialOrigin, updates, writes: next.writes },
  };
  return { kind, system, initial, isDeadlock: schedule.isDeadlock, rewarded };
}

function stateChecksOf(modules: Modules, schedule: Schedule, { graph }: ExpressionLowering): ExpressionId[] {
  const commands = [...modules.values()].flat();
  return [
    ...commands.map(({ guardCheck }) => guardCheck),
    ...schedule.stateChecks,
    ...commands.map((command) => graph.conditional(schedule.mayFire(command), command.oddsCheck, graph.constant(true))),
  ];
}

function lowerVariable(variable: VariableInstance, lowering: ExpressionLowering): Variable {
  const { name, module, declaration } = variable;
  return {
    name,
    group: module?.name,
    origin: lowering.setting.origins.of(partOf(namerOf(variable))),
    ...lowering.rangeOf(variable),
    ...(declaration.valueType === 'bool' && { valueNames: ['false', 'true'] }),
  };
}

function initialValueOf(variable: VariableInstance, lowering: ExpressionLowering): number {
  const { initial, valueType } = variable.declaration;
  const range = lowering.rangeOf(variable);
  if (!initial) return valueType === 'int' ? 0 : range.low;
  const value = lowering.constantInteger(initial, variable.module);
  if (contains(range, value)) return value;
  return refuse(
    'out-of-range',
    `The initial value ${value} lies outside the range ${range.low}..${range.high}.`,
    initial,
  );
}
