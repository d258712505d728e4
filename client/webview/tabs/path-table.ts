// A path or a play as a table: a row for each step, with its state and the moves that are made there.
import {
  type PathRow,
  type PathTable,
  pathTable,
  type RuleInUse,
  rulesInUse,
  type ShownPath,
  withCosts,
} from '../../../checker/base/state-tables.js';
import { counted, grouped, memoryText, playedText } from '../../../checker/base/wording.js';
import type { Memory, State } from '../../../server/explorer/protocol.js';
import { type Child, code, h, link, list, note, refill } from '../dom.js';
import type { PropertyExploration } from '../exploration.js';
import { sourceLink } from './pieces.js';

const ROWS_AT_ONCE = 100;

type ShownPathTable = PathTable<State, Memory>;

/** What the reader has asked of the table. It may outlive one drawing. */
export interface PathView {
  showsAll: boolean;
  /** With this, rows are left out at the start, and not at the end. */
  favoursEnd?: boolean;
}

export function pathTableView(
  exploration: PropertyExploration,
  path: ShownPath<State, Memory> & { costs?: number[] },
  view: PathView = { showsAll: false },
): HTMLElement {
  const element = h('div', { className: 'path' });
  let count = ROWS_AT_ONCE;
  const draw = (): void => {
    const plain = pathTable(exploration.names.variables, path, view.showsAll);
    const table = path.costs ? withCosts(plain, path.costs) : plain;
    const rows = view.favoursEnd ? table.rows.slice(-count) : table.rows.slice(0, count);
    const rest = table.rows.length - rows.length;
    const body = rows.map((row) => rowView(exploration, table, row));
    const rules = rulesInUse(rows);
    refill(
      element,
      h('div', { className: 'rows' }, h('table', {}, headView(table), h('tbody', {}, body))),
      rules.length > 0 &&
        list(
          rules.map((rule) => ruleView(exploration, rule)),
          'rules-in-use',
        ),
      rest > 0 && note(link(`Show more (${grouped(rest)} left)`, () => ((count += ROWS_AT_ONCE), draw()))),
      (view.showsAll || table.folded.length > 0) &&
        note(
          link(view.showsAll ? 'Show fewer variables' : `Show ${counted(table.folded.length, 'more variable')}`, () => {
            view.showsAll = !view.showsAll;
            draw();
          }),
        ),
    );
  };
  draw();
  return element;
}

export function ruleView(exploration: PropertyExploration, rule: Omit<RuleInUse, 'agent'>): Child {
  return [code(`${rule.strategy} #${rule.number}`), ': ', code(rule.text), ' ', sourceLink(exploration, rule.origin)];
}

/** Draws the headings, with the agents above and their variables below. */
function headView({ columns, agents }: ShownPathTable): HTMLElement {
  const owners = [...new Set(columns.map(({ agent }) => agent))].map((agent) => ({
    title: agent,
    names: columns.filter((column) => column.agent === agent).map(({ shortName }) => shortName),
  }));
  const groups = [...owners, { title: 'then moves', names: agents }].filter(({ names }) => names.length > 0);
  const tall = (text: string): HTMLElement => h('th', { scope: 'col', rowSpan: 2 }, text);
  return h(
    'thead',
    {},
    h(
      'tr',
      {},
      tall('Step'),
      groups.map(({ title, names }) =>
        h('th', { scope: 'colgroup', colSpan: names.length, className: 'owner' }, title),
      ),
    ),
    h(
      'tr',
      {},
      groups.map(({ names }) => names.map((name) => h('th', { scope: 'col' }, name))),
    ),
  );
}

function rowView(
  exploration: PropertyExploration,
  { agents, rows }: ShownPathTable,
  row: PathRow<State, Memory>,
): Child {
  const { step, state, cells, moves, startsLoop, memory } = row;
  const [owed, owedBefore] = [memory, rows[step - 1]?.memory].map((each) => each && memoryText(each));
  const cell = (text: string | undefined, isChanged: boolean, kind: string): HTMLElement =>
    h('td', { className: kind }, isChanged ? h('mark', { title: 'changed' }, code(text)) : code(text));
  const width = 1 + cells.length + agents.length;
  return [
    startsLoop && h('tr', { className: 'loop' }, h('td', { colSpan: width }, '↻ The loop starts here')),
    h(
      'tr',
      { className: 'step' },
      h(
        'th',
        { scope: 'row' },
        link(`${step}`, () => exploration.select(state), state.name),
      ),
      cells.map(({ value, isChanged }) => cell(value, isChanged, 'value')),
      agents.map((_, at) => cell(moves[at] && playedText(moves[at]), false, 'move')),
    ),
    owed &&
      owed !== owedBefore &&
      h('tr', { className: 'memory' }, h('td'), h('td', { colSpan: width - 1 }, `From here the path ${owed}`)),
  ];
}
