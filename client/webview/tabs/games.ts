// The two ways to play. Each is a function of the choices made so far, so that undoing drops the last.
import type { Play, PlayChoice, State } from '../../../server/explorer/protocol.js';
import type { Exploration, Route } from '../exploration.js';
import { withAgents } from '../wording.js';

export interface Position extends Pick<Play, 'log' | 'state' | 'turn'> {
  route: Route;
  /** What is at stake, against the strategy. */
  claim?: string;
}

export interface Game {
  introduction: string;
  positionAfter(choices: PlayChoice[]): Promise<Position>;
}

export function gameAgainstStrategy({ line, member, summary }: Exploration): Game {
  return {
    introduction: `You try to show that ${member.name} ${summary.holds ? 'fails' : 'holds'}. The strategy will not let you.`,
    async positionAfter(choices) {
      const play = await line.ask('play', { property: member.property, start: summary.state.key, choices });
      const visited = [summary.state, ...play.log.map(({ state }) => state)];
      const steps = visited.filter(({ key }, at) => key !== visited[at - 1]?.key).map((state) => ({ state }));
      return { ...play, route: { steps }, claim: play.subformula.text };
    },
  };
}

export function freeGame(exploration: Exploration, start: State): Game {
  /** A position for each stretch of choices that has been played. */
  const known = new Map<string, Position>();
  return {
    introduction: 'You move every agent.',
    async positionAfter(choices) {
      const before = known.get(JSON.stringify(choices.slice(0, -1)));
      const last = choices.at(-1);
      const position =
        known.get(JSON.stringify(choices)) ??
        (before && last !== undefined
          ? await advance(exploration, before, last)
          : await arrive(exploration, start, [], []));
      known.set(JSON.stringify(choices), position);
      return position;
    },
  };
}

async function advance(
  exploration: Exploration,
  { state, log, route }: Position,
  choice: PlayChoice,
): Promise<Position> {
  const { line, territory, names } = exploration;
  const grandMove = typeof choice === 'number' ? undefined : choice;
  const next =
    typeof choice === 'number'
      ? (await territory.visit(state)).steps.items[choice].to
      : (await line.ask('outcomes', { state: state.key, grandMove: choice }))[0];
  const text = `${grandMove?.length ? `You play ${withAgents(grandMove)}. ` : ''}The next state is ${names.short(next)}.`;
  return arrive(
    exploration,
    next,
    [...log, { by: 'you', text, state: next }],
    route.steps.with(-1, { state, grandMove }),
  );
}

async function arrive(
  { territory, names }: Exploration,
  state: State,
  log: Play['log'],
  steps: Route['steps'],
): Promise<Position> {
  const visit = await territory.visit(state);
  const turn = visit.menu
    ? { prompt: 'Choose the moves.', menu: visit.menu }
    : { prompt: 'Choose the next state.', options: visit.steps.items.map(({ to }) => names.short(to)) };
  return { state, log, turn, route: { steps: [...steps, { state }] } };
}
