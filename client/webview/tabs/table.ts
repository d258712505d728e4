// Verdicts and numbers by state, a page at a time.
import { counted, grouped } from '../../../checker/base/wording.js';
import type { Answer, Failure, TableChoice, TableOrder } from '../../../server/explorer/protocol.js';
import { button, type Child, code, h, link, note, refill, row } from '../dom.js';
import type { PropertyExploration } from '../exploration.js';
import { failureOf } from '../host.js';
import { Slot } from '../notices.js';
import { abridged } from '../wording.js';
import { type Tab, valueMark } from './pieces.js';

const PAGE_ROWS = 25;
const MEMBER_COLUMNS = 8;
const LONGEST_HEADING = 28;
const TYPING_PAUSE_MILLISECONDS = 350;

/** The filter outlives a refresh, and a change of property. */
let lastFilter = '';

export class TableTab implements Tab {
  readonly element: HTMLElement;
  private readonly filter = h('input', { type: 'text', ariaLabel: 'Filter', spellcheck: false, value: lastFilter });
  private readonly complaint = h('div', { id: 'complaint', role: 'alert' });
  private readonly page: Slot;
  private readonly saving: Slot;
  private readonly exportButton = button('Export CSV', () => this.save());
  private offset = 0;
  private order?: TableOrder;
  private pause?: number;

  constructor(private readonly exploration: PropertyExploration) {
    this.page = new Slot(exploration.channel, 'Listing states…');
    this.saving = new Slot(exploration.channel, 'Exporting…');
    this.order = this.bestFirst();
    exploration.on('colouring', () => {
      if (this.order ?? this.bestFirst()) [this.order, this.offset] = [this.bestFirst(), 0];
    });
    this.filter.placeholder = 'Filter by a column, an expression or a formula';
    this.filter.setAttribute('aria-describedby', this.complaint.id);
    this.filter.oninput = () => {
      lastFilter = this.filter.value;
      clearTimeout(this.pause);
      this.pause = window.setTimeout(() => this.turnTo(0), TYPING_PAUSE_MILLISECONDS);
    };
    this.element = h(
      'div',
      { className: 'listing' },
      row(this.filter, this.exportButton),
      this.complaint,
      this.saving.element,
      this.page.element,
    );
  }

  open(): void {
    this.turnTo(this.offset);
  }

  onColouring(): void {
    this.open();
  }

  /** The order for the number that gives the colours, if one does: the likeliest state first, or the cheapest. */
  private bestFirst(): TableOrder | undefined {
    const { formula, measure } = this.exploration.colouring.part;
    return measure && { formula, isDescending: measure === 'probability' };
  }

  /** The property, the subformula that gives the colours, and the rest of a small family. */
  private get columns(): Map<number, string> {
    const { member, colouring, outline } = this.exploration;
    const family = outline.declarations.find(({ members }) => members.includes(member))?.members ?? [];
    const columns = new Map(
      (family.length <= MEMBER_COLUMNS ? family : [member]).map(({ formula, name }) => [formula, name]),
    );
    const { formula, text } = colouring.part;
    return columns.has(formula) ? columns : new Map([[formula, text], ...columns]);
  }

  private get choice(): TableChoice {
    return { formulas: [...this.columns.keys()], filter: this.filter.value, order: this.order };
  }

  private save(): void {
    void this.saving.fill(async () =>
      h('p', { role: 'status' }, await this.exploration.channel.call('save', this.choice)),
    );
  }

  private turnTo(offset: number): void {
    this.offset = offset;
    void this.page.fill(async (isLatest) => {
      // The colouring may change before the answer comes, and the headings must be those of its columns.
      const { choice, columns } = this;
      try {
        const table = await this.exploration.channel.call('table', { ...choice, offset, limit: PAGE_ROWS });
        if (isLatest()) this.complain();
        return [table.shadowed.map(shadowingNote), this.pageView(table, offset, columns, choice.order)];
      } catch (thrown) {
        const failure = failureOf(thrown);
        if (failure.status !== 'error' || choice.filter.trim() === '') throw thrown;
        if (isLatest()) this.complain(failure, choice.filter);
        return undefined;
      }
    });
  }

  private complain(failure?: Failure, filter = ''): void {
    this.filter.ariaInvalid = `${failure !== undefined}`;
    this.exportButton.disabled = failure !== undefined;
    const [start, end] = failure?.inFilter ?? [0, filter.length];
    const quotation = code(filter.slice(0, start), h('mark', {}, filter.slice(start, end) || ' '), filter.slice(end));
    refill(this.complaint, failure && [h('div', {}, quotation), `⚠ ${failure.message}`]);
  }

  private pageView(
    { variables, rows }: Answer<'table'>,
    offset: number,
    columns: Map<number, string>,
    order?: TableOrder,
  ): Child {
    const { exploration } = this;
    if (rows.items.length === 0) return note('No state passes the filter.');
    const end = offset + rows.items.length;
    const body = rows.items.map(({ state, values, cells }, at) =>
      h(
        'tr',
        {},
        h(
          'th',
          { scope: 'row' },
          link(
            variables.length > 0 ? `${offset + at + 1}` : code(state.name),
            () => exploration.select(state),
            state.name,
          ),
          state.initial && h('span', { className: 'badge' }, 'initial'),
        ),
        [...cells.map(valueMark), ...values.map((value) => code(value))].map((cell) => h('td', {}, cell)),
      ),
    );
    const head = h(
      'tr',
      {},
      plainHeading(variables.length > 0 ? '#' : 'State'),
      [...columns].map(([formula, text], at) =>
        typeof rows.items[0].cells[at] === 'boolean' ? plainHeading(text) : this.sortingHeading(formula, text, order),
      ),
      variables.map(plainHeading),
    );
    return [
      row(
        h(
          'span',
          { className: 'note', role: 'status' },
          `${grouped(offset + 1)}–${grouped(end)} of ${counted(rows.total, 'state')}`,
        ),
        BigInt(rows.total) > PAGE_ROWS && [
          button('Previous', () => this.turnTo(offset - PAGE_ROWS), { disabled: offset === 0 }),
          button('Next', () => this.turnTo(end), { disabled: BigInt(end) === BigInt(rows.total) }),
        ],
      ),
      h('table', {}, h('thead', {}, head), h('tbody', {}, body)),
    ];
  }

  /** A click sorts by this number, or turns the order round. */
  private sortingHeading(formula: number, text: string, order: TableOrder | undefined): HTMLElement {
    const isDescending = order?.formula === formula ? order.isDescending : undefined;
    const sort = (): void => {
      this.order = { formula, isDescending: !isDescending };
      this.turnTo(0);
    };
    const label = Object.assign(link(abridged(text, LONGEST_HEADING), sort, `Sort by ${text}`), {
      ariaLabel: `Sort by ${text}`,
    });
    if (isDescending === undefined) return h('th', { scope: 'col' }, label);
    return h(
      'th',
      { scope: 'col', ariaSort: isDescending ? 'descending' : 'ascending' },
      label,
      isDescending ? ' ▾' : ' ▴',
    );
  }
}

function plainHeading(text: string): HTMLElement {
  return h('th', { scope: 'col', title: text }, abridged(text, LONGEST_HEADING));
}

function shadowingNote(name: string): Child {
  return note(
    code(name),
    ' is read as the model declares it. For the property of that name, write ',
    code(`"${name}"`),
    '.',
  );
}
