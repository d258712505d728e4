// Play as one agent. The graph does not follow, since it would give the state away.
import { viewText } from '../../../checker/base/uniform-wording.js';
import { button, type Child, code, h, heading, note, row } from '../dom.js';
import type { PropertyExploration } from '../exploration.js';
import { notice, Slot } from '../notices.js';
import { stateLink } from './pieces.js';

interface Round {
  seed: number;
  moves: string[];
  isRevealed?: boolean;
}

const newRound = (): Round => ({ seed: Math.floor(Math.random() * 2 ** 31), moves: [] });

export function blindPlay(exploration: PropertyExploration, agent: number): Child {
  const board = new Slot(exploration.channel, 'Waiting for the next position…');
  const show = (round: Round): void =>
    void board.fill(async (isLatest) => {
      const { seed, moves, isRevealed } = round;
      const { steps, admissible } = await exploration.channel.ask('blindPlay', { agent, seed, moves });
      if (isRevealed && isLatest()) exploration.follow({ steps });
      const options = admissible.map((move) => button(code(move), () => show({ seed, moves: [...moves, move] })));
      const log = steps.map(({ view, state, move }) =>
        h(
          'li',
          {},
          code(viewText(view)),
          move !== undefined && [' → ', h('strong', {}, code(move))],
          isRevealed && note('The state was ', stateLink(exploration, state, exploration.names.inFull(state))),
        ),
      );
      return [
        h(
          'div',
          { className: 'turn', role: 'group', ariaLabel: 'Your turn' },
          h('p', { role: 'status' }, 'You see ', code(viewText(steps[steps.length - 1].view))),
          options.length > 0 ? row(options) : notice('remark', 'No move leads on from here.'),
        ),
        row(
          button('Undo', () => show({ seed, moves: moves.slice(0, -1) }), { ariaDisabled: `${moves.length === 0}` }),
          button('New play', () => show(newRound())),
          button('Reveal', () => show({ ...round, isRevealed: true })),
        ),
        h('ol', { className: 'log', reversed: true }, log.toReversed()),
      ];
    });
  show(newRound());
  return [
    heading('You are ', code(exploration.outline.agents[agent])),
    note('Chance picks the initial state and the moves of the others.'),
    board.element,
  ];
}
