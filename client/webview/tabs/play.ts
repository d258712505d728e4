import { memoryText } from '../../../checker/base/wording.js';
import type { JointMove, Play, PlayChoice } from '../../../server/explorer/protocol.js';
import { button, type Child, code, field, h, note, picker, row } from '../dom.js';
import type { PropertyExploration } from '../exploration.js';
import { notice, Slot } from '../notices.js';
import { freeGame, type Game, gameAgainstStrategy, type PlayPosition } from './games.js';
import { pathTableView, type PathView, ruleView } from './path-table.js';
import { stateLink, type Tab } from './pieces.js';

const MODES = ['Step through the model', 'Play against the strategy'];
const AGAINST_WINNER = 1;

export class PlayTab implements Tab {
  readonly element: HTMLElement;
  private readonly board: Slot;
  /** After `MODES` it has one for each profile of written strategies. */
  private readonly mode: HTMLSelectElement;
  private readonly undo = button('Undo', () => this.play(this.choices.slice(0, -1)));
  private readonly fromHere = button('Start from selected', () => this.restart(this.exploration.selected));
  private readonly view: PathView = { showsAll: false, favoursEnd: true };
  private game: Game;
  /** The choices that led to the position on show. */
  private choices: PlayChoice[] = [];

  constructor(private readonly exploration: PropertyExploration) {
    const written = exploration.outline.profiles.map(({ name }) => `Play against ${name}`);
    this.mode = picker('Mode', [...MODES, ...written], 0, () => this.restart());
    this.board = new Slot(exploration.channel, 'Waiting for the next position…');
    this.game = freeGame(exploration, exploration.summary.state);
    const controls = row(
      this.mode,
      this.undo,
      button('Restart', () => this.restart()),
      this.fromHere,
    );
    this.element = h('div', {}, controls, this.board.element);
  }

  /** A free play that has not begun starts from the selected state. Any other goes on, and leaves the selection alone. */
  open(): void {
    if (this.mode.selectedIndex !== AGAINST_WINNER && this.choices.length === 0)
      this.restart(this.exploration.selected);
    else this.play(this.choices, false);
  }

  private restart(start = this.exploration.summary.state): void {
    const isFree = this.mode.selectedIndex !== AGAINST_WINNER;
    const against = this.exploration.outline.profiles[this.mode.selectedIndex - MODES.length];
    this.game = isFree ? freeGame(this.exploration, start, against) : gameAgainstStrategy(this.exploration);
    this.fromHere.hidden = !isFree;
    this.play((this.choices = []));
  }

  private play(choices: PlayChoice[], selectsPosition = true): void {
    void this.board.fill(async (isLatest) => {
      const position = await this.game.positionAfter(choices);
      if (!isLatest()) return undefined;
      this.choices = choices;
      // A disabled button would lose the keyboard's place.
      this.undo.ariaDisabled = `${choices.length === 0}`;
      if (this.element.isConnected) {
        this.exploration.follow({ steps: position.steps });
        if (selectsPosition) this.exploration.select(position.state);
      }
      const { game } = this;
      return this.positionView(position, (choice) => game === this.game && this.play([...choices, choice]));
    });
  }

  private positionView(
    { state, claim, memory, turn, steps, repeats, news = [], deadEnd, rulings = [] }: PlayPosition,
    choose: (choice: PlayChoice) => void,
  ): Child {
    const { exploration } = this;
    return [
      note(this.game.introduction),
      h(
        'div',
        { className: 'turn', role: 'group', ariaLabel: 'Your turn' },
        news.map(({ by, text }) => h('p', { className: `by-${by}` }, text)),
        rulings.map(
          ({ moves: [first] }) => first && h('p', { className: 'by-strategy' }, rulingView(exploration, first)),
        ),
        turn ? turnView(turn, choose) : notice('remark', deadEnd ?? 'Play is over.'),
      ),
      h('p', { className: 'position', role: 'status' }, 'Now in ', stateLink(exploration, state)),
      claim && note('At stake: ', code(claim)),
      memory && h('p', { className: 'memory' }, 'The path ', code(memoryText(memory))),
      steps.length > 1 &&
        h('div', { className: 'log' }, pathTableView(exploration, { steps, loopsTo: repeats }, this.view)),
    ];
  }
}

function rulingView(exploration: PropertyExploration, { follows }: JointMove[number]): Child {
  if (!follows) return undefined;
  const { strategy, rule } = follows;
  return rule ? ruleView(exploration, { strategy, ...rule }) : ['No rule of ', code(strategy), ' decides here.'];
}

function turnView(turn: NonNullable<Play['turn']>, choose: (choice: PlayChoice) => void): Child {
  const prompt = h('p', {}, turn.prompt);
  if ('options' in turn) return [prompt, row(turn.options.map((option, at) => button(code(option), () => choose(at))))];
  const pickers = turn.admissible.map(({ agent, moves }) =>
    Object.assign(picker(agent, moves, 0), { disabled: moves.length === 1 }),
  );
  const play = (): void =>
    choose(turn.admissible.map(({ agent, moves }, at) => ({ agent, move: moves[pickers[at].selectedIndex] })));
  return [
    prompt,
    row(
      turn.admissible.map(({ agent }, at) => field(code(agent), pickers[at])),
      button('Play move', play, { className: 'primary' }),
    ),
  ];
}
