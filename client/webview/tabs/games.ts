// The ways to play. Each is a function of the choices made so far, so that undoing drops the last.
import type { Answer, NamedProfile, Play, PlayChoice, State, Summary } from '../../../server/explorer/protocol.js';
import type { PropertyExploration } from '../exploration.js';

export interface PlayPosition extends Pick<Play, 'steps' | 'repeats' | 'state' | 'turn' | 'memory'> {
  /** What has happened in the present state, and is in no row of the steps yet. */
  news?: Pick<Play['log'][number], 'by' | 'text'>[];
  /** What each step so far has cost, where the property is about a cost. */
  costs?: number[];
  /** What is at stake in a game against the strategy. */
  claim?: string;
  /** Why play cannot go on. */
  deadEnd?: string;
  /** What the written strategies that are played against leave their agents. */
  rulings?: Answer<'rulings'>;
}

interface FreePosition extends PlayPosition {
  /** The states that a choice by number picks from. */
  candidates: State[];
}

export interface Game {
  introduction: string;
  positionAfter(choices: PlayChoice[]): Promise<PlayPosition>;
}

export function gameAgainstStrategy({ channel, member }: PropertyExploration, summary: Summary): Game {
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

/** With `against`, the agents of those written strategies have only the moves that their rules offer. */
export function freeGame(exploration: PropertyExploration, start: State, against?: NamedProfile): Game {
  /** A position for each stretch of choices that has been played. */
  const known = new Map<string, FreePosition>();
  return {
    introduction: against
      ? `You move the other agents, and choose wherever the rules of ${against.name} leave a choice.`
      : 'You move every agent.',
    async positionAfter(choices) {
      const before = known.get(JSON.stringify(choices.slice(0, -1)));
      const last = choices.at(-1);
      const position =
        known.get(JSON.stringify(choices)) ??
        (before && last !== undefined
          ? await advance(exploration, before, last, against)
          : await positionIn(exploration, start, [], against));
      known.set(JSON.stringify(choices), position);
      return position;
    },
  };
}

async function advance(
  exploration: PropertyExploration,
  before: FreePosition,
  choice: PlayChoice,
  against?: NamedProfile,
): Promise<FreePosition> {
  const { channel, names } = exploration;
  const { state, steps, candidates } = before;
  if (typeof choice === 'number') return positionIn(exploration, candidates[choice], steps, against);
  const outcomes = await channel.ask('outcomes', { state: state.key, grandMove: choice });
  const ruled = before.rulings?.flatMap(({ moves }) => moves) ?? [];
  const grandMove = choice.map(
    (own) => ruled.find(({ agent, move }) => agent === own.agent && move === own.move) ?? own,
  );
  const played: FreePosition = { state, steps: steps.with(-1, { state, grandMove }), candidates: outcomes };
  if (outcomes.length === 0)
    return { ...played, deadEnd: 'Dead end: these moves have no outcome. Undo to try others.' };
  if (outcomes.length === 1) return positionIn(exploration, outcomes[0], played.steps, against);
  const prompt = `These moves have ${outcomes.length} outcomes. Choose the next state.`;
  return { ...played, turn: { prompt, options: outcomes.map(names.together(outcomes)) } };
}

async function positionIn(
  { visible, names, channel }: PropertyExploration,
  state: State,
  before: Play['steps'],
  against?: NamedProfile,
): Promise<FreePosition> {
  const { admissible, steps } = await visible.visit(state);
  const candidates = steps.items.map(({ to }) => to);
  const position = { state, candidates, steps: [...before, { state }] };
  if (candidates.length === 0) return { ...position, deadEnd: 'Dead end: no move leads on from this state.' };
  if (!admissible)
    return {
      ...position,
      turn: { prompt: 'Choose the next state.', options: candidates.map(names.together(candidates)) },
    };
  const rulings = against && (await channel.ask('rulings', { state: state.key, profile: against.profile }));
  const left = admissible.map(({ agent, moves }) => ({
    agent,
    moves: rulings?.find((each) => each.agent === agent)?.moves.map(({ move }) => move) ?? moves,
  }));
  return { ...position, rulings, turn: { prompt: 'Choose the moves.', admissible: left } };
}
