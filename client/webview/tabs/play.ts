import { memoryText } from '../../../checker/base/wording.js';
import type { JointMove, NamedProfile, Play, PlayChoice, State } from '../../../server/explorer/protocol.js';
import { button, type Child, code, field, h, note, picker, row } from '../dom.js';
import type { PropertyExploration } from '../exploration.js';
import { notice, Slot } from '../notices.js';
import { diceGame } from './dice-game.js';
import { freeGame, type Game, gameAgainstStrategy, type PlayPosition } from './games.js';
import { pathTableView, type PathView, ruleView } from './path-table.js';
import { stateLink, type Tab } from './pieces.js';

/** A free game can start from any state. */
interface Mode {
  label: string;
  isFree: boolean;
  gameFrom(start: State): Game;
}

export class PlayTab implements Tab {
  readonly element: HTMLElement;
  private readonly board: Slot;
  private readonly modes: Mode[];
  private readonly mode: HTMLSelectElement;
  private readonly undo = button('Undo', () => this.play(this.choices.slice(0, -1)));
  private readonly fromHere = button('Start from selected', () => this.restart(this.exploration.selected));
  private readonly view: PathView = { showsAll: false, favoursEnd: true };
  private game: Game;
  /** The choices that led to the position on show. */
  private choices: PlayChoice[] = [];

  constructor(private readonly exploration: PropertyExploration) {
    this.modes = modesOf(exploration);
    // The dice are what a number is about, so its play starts with them.
    const first = exploration.measured ? this.modes.findIndex(({ isFree }) => !isFree) : 0;
    const labels = this.modes.map(({ label }) => label);
    this.mode = picker('Mode', labels, first, () => this.restart());
    this.board = new Slot(exploration.channel, 'Waiting for the next position…');
    this.game = this.modes[first].gameFrom(exploration.account.state);
    this.fromHere.hidden = !this.modes[first].isFree;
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
    if (this.modes[this.mode.selectedIndex].isFree && this.choices.length === 0)
      this.restart(this.exploration.selected);
    else this.play(this.choices, false);
  }

  private restart(start = this.exploration.account.state): void {
    const { isFree, gameFrom } = this.modes[this.mode.selectedIndex];
    this.game = gameFrom(start);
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
    { state, claim, memory, turn, steps, repeats, costs, news = [], deadEnd, rulings = [] }: PlayPosition,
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
        h('div', { className: 'log' }, pathTableView(exploration, { steps, loopsTo: repeats, costs }, this.view)),
    ];
  }
}

function modesOf(exploration: PropertyExploration): Mode[] {
  const { account, outline } = exploration;
  const free = (label: string, against?: NamedProfile): Mode => ({
    label,
    isFree: true,
    gameFrom: (start) => freeGame(exploration, start, against),
  });
  const modes = [free('Step through the model')];
  if (account.kind !== 'calculation')
    modes.push({
      label: 'Play against the strategy',
      isFree: false,
      gameFrom: () =>
        account.kind === 'summary' ? gameAgainstStrategy(exploration, account) : diceGame(exploration, account),
    });
  return [...modes, ...outline.profiles.map((profile) => free(`Play against ${profile.name}`, profile))];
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
