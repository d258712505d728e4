// The schedule of a `csg`. Each player picks an action, and each module fires the command that fits those best.
import type { ExpressionId } from '../../../checker/model/expression.js';
import type { Move } from '../../../checker/model/system.js';
import { partOf } from '../../common/origins.js';
import type * as ast from '../generated/ast.js';
import { type Command, groupedBy, type Modules, type Schedule, withImpliedMoves } from './commands.js';
import type { ExpressionLowering } from './expressions.js';
import { type Lane, laneOf } from './lanes.js';

export function concurrentSchedule(modules: Modules, lowering: ExpressionLowering): Schedule {
  const { graph, setting } = lowering;
  const { names, origins } = setting;
  const commandsOf = ({ modules: own }: ast.Player): Command[] =>
    own.flatMap(({ target }) => modules.get(names.modules.get(target.$refText)!)!);
  const players = [...names.players.values()].map((player) => {
    const offers = groupedBy(commandsOf(player), ({ actions }) => actions[0]);
    const moves = [...offers].map(([name, commands]): Move => ({
      name,
      origin: origins.of(commands[0].node.actions[0]),
      guard: graph.or(commands.map(({ guard }) => guard)),
    }));
    return { name: player.name, origin: origins.of(partOf(player)), moves };
  });
  const commands = [...modules.values()].flat();
  const moves = players.flatMap((player) => player.moves);
  const unlabelled = commands.filter(({ actions }) => actions.length === 0);
  const isDeadlock = graph.not(graph.or([...moves, ...unlabelled].map(({ guard }) => guard)));
  const agents = players.map((player, at) => withImpliedMoves(player, at, isDeadlock, lowering));

  const isPlayed = new Map(
    players.flatMap((player, agent) =>
      player.moves.map(
        ({ name }, move) => [name, graph.is(graph.move(agent, agents[agent].moves.length), move)] as const,
      ),
    ),
  );
  const arePlayed = (actions: readonly string[]): ExpressionId => graph.and(actions.map((each) => isPlayed.get(each)!));
  const isOffered = new Map(moves.map(({ name, guard }) => [name, guard]));
  const parts = new Map([...modules].map(([module, own]) => [module, partOfModule(own, arePlayed, lowering)]));

  const owned = new Set([...names.players.values()].flatMap(commandsOf));
  const matches = [...parts.values()].flatMap((part) => part.matches).filter(({ lane }) => owned.has(lane.commands[0]));
  const answers = groupedBy(matches, ({ lane }) => lane.commands[0].actions[0]);
  const unanswered = moves.flatMap(({ name, origin }) => {
    const own = answers.get(name)!;
    if (own.every(({ lane }) => lane.commands[0].actions.length === 1)) return [];
    const isWrong = graph.and([isPlayed.get(name)!, graph.not(graph.or(own.map(({ fits }) => fits)))]);
    return graph.forbid(isWrong, `No enabled command for '${name}' fits the other players' actions`, origin);
  });

  const rollers = [...new Set(commands.filter(({ branches }) => branches.length > 1).map(({ module }) => module))];
  return {
    agents,
    fired: new Map([...parts].map(([module, { fired }]) => [module, fired])),
    dieOf: ({ module }) => rollers.indexOf(module),
    mayFire: ({ guard, actions }) => graph.and([guard, ...actions.map((action) => isOffered.get(action)!)]),
    isRewarded: (actions) => graph.and([arePlayed(actions), graph.not(isDeadlock)]),
    isDeadlock,
    stateChecks: [...parts.values()].flatMap(({ stateChecks }) => stateChecks),
    stepChecks: [...unanswered, ...[...parts.values()].map(({ stepCheck }) => stepCheck)],
  };
}

interface ModulePart {
  /** The commands with the same actions are a lane, which fits a step if it is enabled and they are all played. */
  matches: { lane: Lane; fits: ExpressionId }[];
  fired: ExpressionId;
  stateChecks: ExpressionId[];
  stepCheck: ExpressionId;
}

function partOfModule(
  commands: readonly Command[],
  arePlayed: (actions: readonly string[]) => ExpressionId,
  { graph, setting: { origins } }: ExpressionLowering,
): ModulePart {
  const lanes = [...groupedBy(commands, ({ actions }) => actions.join()).values()].map((each) => laneOf(graph, each));
  const matches = lanes.map((lane) => ({
    lane,
    fits: graph.and([arePlayed(lane.commands[0].actions), lane.isEnabled]),
  }));
  const firing = matches.map(({ lane, fits }): [ExpressionId, ExpressionId] => {
    const stronger = matches.filter((other) => beats(other.lane.commands[0], lane.commands[0]));
    return [graph.and([fits, graph.not(graph.or(stronger.map((other) => other.fits)))]), lane.number];
  });
  const stateChecks = lanes.map(({ commands: own }) => {
    const message = `'${own[0].module.name}' has several enabled commands for [${own[0].actions.join(',')}]`;
    return graph.forbid(graph.several(own.map(({ guard }) => guard)), message, origins.of(own[0].node));
  });
  const stepChecks = commands.slice(0, 1).map(({ module }) => {
    const message = `Several commands of '${module.name}' fit the players' actions`;
    return graph.forbid(graph.several(firing.map(([fires]) => fires)), message, origins.of(partOf(module.declaration)));
  });
  return { matches, fired: graph.firstOf(firing, graph.constant(0)), stateChecks, stepCheck: graph.and(stepChecks) };
}

/** Of two commands with the same first action the longer list wins, and any list beats `[]`. */
function beats({ actions: one }: Command, { actions: other }: Command): boolean {
  return one.length > other.length && (other.length === 0 || one[0] === other[0]);
}
