// The two ways to play. Each is a function of the choices made so far, so that undoing drops the last.
import type { Play, PlayChoice, State } from '../../../server/explorer/protocol.js';
import type { PropertyExploration } from '../exploration.js';

export interface PlayPosition extends Pick<Play, 'steps' | 'repeats' | 'state' | 'turn' | 'memory'> {
  /** What has happened in the present state, and is in no row of the steps yet. */
  news?: Play['log'];
  /** What is at stake in a game against the strategy. */
  claim?: string;
  /** Why free play cannot go on. */
  deadEnd?: string;
}

interface FreePosition extends PlayPosition {
  /** The states that a choice by number picks from. */
  candidates: State[];
}

export interface Game {
  introduction: string;
  positionAfter(choices: PlayChoice[]): Promise<PlayPosition>;
}

export function gameAgainstStrategy({ channel, member, summary }: PropertyExploration): Game {
  return {
    introduction: `You try to show that ${member.name} ${summary.holds ? 'fails' : 'holds'}. The strategy will not let you.`,
    async positionAfter(choices) {
      const play = await channel.ask('play', { property: member.property, start: summary.state.key, choices });
      const news = play.log.filter(
        ({ step, by, isInSteps }) => step === play.steps.length - 1 && (!isInSteps || by !== 'rules'),
      );
      return { ...play, news, claim: play.subformula.text };
    },
  };
}

export function freeGame(exploration: PropertyExploration, start: State): Game {
  /** A position for each stretch of choices that has been played. */
  const known = new Map<string, FreePosition>();
  return {
    introduction: 'You move every agent.',
    async positionAfter(choices) {
      const before = known.get(JSON.stringify(choices.slice(0, -1)));
      const last = choices.at(-1);
      const position =
        known.get(JSON.stringify(choices)) ??
        (before && last !== undefined
          ? await advance(exploration, before, last)
          : await positionIn(exploration, start, []));
      known.set(JSON.stringify(choices), position);
      return position;
    },
  };
}

async function advance(
  exploration: PropertyExploration,
  before: FreePosition,
  choice: PlayChoice,
): Promise<FreePosition> {
  const { channel, names } = exploration;
  const { state, steps, candidates } = before;
  if (typeof choice === 'number') return positionIn(exploration, candidates[choice], steps);
  const outcomes = await channel.ask('outcomes', { state: state.key, grandMove: choice });
  const played: FreePosition = { state, steps: steps.with(-1, { state, grandMove: choice }), candidates: outcomes };
  if (outcomes.length === 0)
    return { ...played, deadEnd: 'Dead end: these moves have no outcome. Undo to try others.' };
  if (outcomes.length === 1) return positionIn(exploration, outcomes[0], played.steps);
  const prompt = `These moves have ${outcomes.length} outcomes. Choose the next state.`;
  return { ...played, turn: { prompt, options: outcomes.map(names.together(outcomes)) } };
}

async function positionIn(
  { visible, names }: PropertyExploration,
  state: State,
  before: Play['steps'],
): Promise<FreePosition> {
  const { admissible, steps } = await visible.visit(state);
  const candidates = steps.items.map(({ to }) => to);
  const position = { state, candidates, steps: [...before, { state }] };
  if (candidates.length === 0) return { ...position, deadEnd: 'Dead end: no move leads on from this state.' };
  const turn = admissible
    ? { prompt: 'Choose the moves.', admissible }
    : { prompt: 'Choose the next state.', options: candidates.map(names.together(candidates)) };
  return { ...position, turn };
}
