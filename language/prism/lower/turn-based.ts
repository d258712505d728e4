// The schedule of a `dtmc`, an `mdp` or an `smg`. Each step takes one *choice*: a command without an action, or one
// command from each module that has some action. A choice is a move of whoever owns the state, and the others idle.
import type { ExpressionId } from '../../../checker/model/expression.js';
import type { Agent, Move } from '../../../checker/model/system.js';
import { partOf } from '../../common/origins.js';
import { enforceLimit } from '../../common/problems.js';
import type { ModelKind } from '../model-kind.js';
import { type Command, groupedBy, type Modules, type Schedule, withImpliedMoves } from './commands.js';
import type { ExpressionLowering } from './expressions.js';
import { type Lane, LaneFinder, laneOf } from './lanes.js';

interface Choice extends Move {
  action?: string;
  /** There is a lane for each module that takes part. */
  lanes: Lane[];
}

interface Chooser extends Omit<Agent, 'moves'> {
  choices: Choice[];
}

export function turnBasedSchedule(kind: ModelKind, modules: Modules, lowering: ExpressionLowering): Schedule {
  const { graph, setting } = lowering;
  const commands = [...modules.values()].flat();
  const choices = choicesOf(commands, lowering);
  const origin = setting.origins.of(partOf([...modules.keys()][0].declaration));
  const { choosers, stateChecks } =
    kind === 'smg'
      ? sharedAmongPlayers(choices, lowering)
      : {
          choosers: [
            {
              choices,
              origin,
              ...(kind === 'dtmc' ? { name: 'choice', isChance: true as const } : { name: 'scheduler' }),
            },
          ],
          stateChecks: [],
        };

  const isDeadlock = graph.not(graph.or(choices.map(({ guard }) => guard)));
  const agents = choosers.map(({ choices: own, ...agent }, at): Agent => {
    const moves = own.map(({ name, origin, guard }): Move => ({ name, origin, guard }));
    return withImpliedMoves({ ...agent, moves }, at, isDeadlock, lowering);
  });

  // The choices of all agents count from 1, and 0 stands for none.
  const listed = [undefined, ...choosers.flatMap((chooser) => chooser.choices)];
  let earlier = 0;
  const taken = graph.total(
    agents.map(({ moves }, agent) =>
      graph.lookUp(
        graph.move(agent, moves.length),
        moves.map(({ isImplied }) => (isImplied ? 0 : ++earlier)),
      ),
    ),
  );
  const fired = new Map(
    [...modules.keys()].map((module) => {
      const numbers = listed.map(
        (choice) => choice?.lanes.find(({ commands }) => commands[0].module === module)?.number,
      );
      return [
        module,
        graph.pick(
          taken,
          numbers.map((number) => number ?? graph.constant(0)),
        ),
      ];
    }),
  );

  const byAction = groupedBy(choices, ({ action }) => action);
  const isOffered = new Map([...byAction].map(([action, all]) => [action, graph.or(all.map(({ guard }) => guard))]));
  const rollers = groupedBy(
    commands.filter(({ branches }) => branches.length > 1),
    ({ actions }) => actions[0],
  );
  return {
    agents,
    fired,
    dieOf: ({ actions: [action], module }) =>
      action === undefined ? 0 : [...new Set(rollers.get(action)!.map((each) => each.module))].indexOf(module),
    mayFire: ({ actions: [action], guard }) =>
      action === undefined ? guard : graph.and([guard, isOffered.get(action)!]),
    isRewarded: ([action]) =>
      graph.lookUp(
        taken,
        listed.map((choice) => choice !== undefined && choice.action === action),
      ),
    isDeadlock,
    stateChecks,
    stepChecks: [],
  };
}

function choicesOf(commands: readonly Command[], { graph, setting }: ExpressionLowering): Choice[] {
  const { origins, limits } = setting;
  const finder = new LaneFinder(graph);
  const choices: Choice[] = [];
  for (const [key, sharers] of groupedBy(commands, (command) => command.actions[0] ?? command)) {
    const [{ node, module, number, guard }] = sharers;
    if (typeof key !== 'string') {
      const origin = origins.of(node.guard);
      choices.push({ name: `${module.name}#${number}`, origin, guard, lanes: [laneOf(graph, sharers)] });
      continue;
    }
    let combinations: Lane[][] = [[]];
    for (const own of groupedBy(sharers, (command) => command.module).values()) {
      const lanes = finder.split(own);
      enforceLimit('moves', choices.length + combinations.length * lanes.length, limits, node.actions[0]);
      combinations = combinations.flatMap((others) => lanes.map((lane) => [...others, lane]));
    }
    combinations.forEach((lanes, at) =>
      choices.push({
        name: combinations.length > 1 ? `${key}#${at + 1}` : key,
        origin: origins.of(node.actions[0]),
        guard: graph.and(lanes.map(({ isEnabled }) => isEnabled)),
        action: key,
        lanes,
      }),
    );
  }
  return choices;
}

/** A choice that no player owns goes to the owner of the state. If it is the only one, the first player takes it. */
function sharedAmongPlayers(
  choices: readonly Choice[],
  { graph, setting: { names, origins } }: ExpressionLowering,
): { choosers: Chooser[]; stateChecks: ExpressionId[] } {
  const players = [...names.players.values()];
  const byOwner = groupedBy(choices, ({ action, lanes }) =>
    players.find(({ actions, modules }) =>
      action === undefined
        ? modules.some(({ target }) => target.$refText === lanes[0].commands[0].module.name)
        : actions.some(({ name }) => name === action),
    ),
  );
  const unowned = byOwner.get(undefined) ?? [];
  const owns = players.map((player) => graph.or(byOwner.get(player)?.map(({ guard }) => guard) ?? []));
  const isUnowned = graph.not(graph.or(owns));
  const choosers = players.map((player, at): Chooser => {
    const takesUnowned = at === 0 ? graph.or([owns[at], isUnowned]) : owns[at];
    const adopted = unowned.map((choice) => ({ ...choice, guard: graph.and([choice.guard, takesUnowned]) }));
    return {
      name: player.name,
      origin: origins.of(partOf(player)),
      choices: [...(byOwner.get(player) ?? []), ...adopted],
    };
  });

  const bothOwn = (one: number, other: number): ExpressionId => {
    const message = `Both '${players[one].name}' and '${players[other].name}' have a choice`;
    return graph.forbid(graph.and([owns[one], owns[other]]), message, choosers[other].origin);
  };
  const clashes = players.flatMap((_, other) => players.slice(0, other).map((_, one) => bothOwn(one, other)));
  const isOpen = graph.and([isUnowned, graph.several(unowned.map(({ guard }) => guard))]);
  const isBlamed = ({ guard }: Choice): ExpressionId => graph.and([isOpen, guard]);
  const orphans = unowned.map((choice) =>
    graph.forbid(isBlamed(choice), 'This is one of several choices, and no player owns any of them,', choice.origin),
  );
  return { choosers, stateChecks: [...clashes, ...orphans] };
}
