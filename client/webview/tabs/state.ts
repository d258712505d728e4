// The selected state in words: all that the graph shows of it, for any reader.
import { counted, remainder } from '../../../checker/base/wording.js';
import { type Child, code, h, heading, list, note } from '../dom.js';
import type { PropertyExploration } from '../exploration.js';
import { Slot } from '../notices.js';
import { fitInRow, patternLines } from '../wording.js';
import { longList, sourceLink, stateLinks, type Tab, valueMark } from './pieces.js';

export function stateTab(exploration: PropertyExploration): Tab {
  const slot = new Slot(exploration.channel, 'Loading the state…');
  const draw = (): void => void slot.fill(() => stateView(exploration));
  return { element: slot.element, open: draw, onSelection: draw, onColouring: draw };
}

async function stateView(exploration: PropertyExploration): Promise<Child> {
  const { selected, colouring, names, movers, visible, measured } = exploration;
  const { steps, admissible } = await visible.visit(selected);
  const states = [selected.key, ...steps.items.map(({ to }) => to.key)];
  const [[value, ...values]] = await Promise.all([colouring.load(states), measured?.weigh([selected.key])]);
  const linkTo = stateLinks(exploration, [selected, ...steps.items.map(({ to }) => to)]);
  return [
    heading(
      code(names.inText(selected)),
      selected.initial && h('span', { className: 'badge' }, 'initial'),
      selected.origin !== undefined && sourceLink(exploration, selected.origin),
    ),
    h(
      'div',
      { className: 'reason' },
      valueMark(value),
      code(colouring.part.text),
      sourceLink(exploration, colouring.part.origin),
    ),
    h(
      'dl',
      { className: 'valuation' },
      names.groups(selected).map(({ agent, values }) => [
        h('dt', {}, code(agent)),
        h(
          'dd',
          {},
          values.map(({ name, value }) => code(`${name} = ${value}`)),
        ),
      ]),
    ),
    heading(counted(steps.total, 'successor')),
    note(
      steps.items.length === 0
        ? 'Dead end: no move leads on from this state.'
        : admissible
          ? movers.length > 0 && fitInRow(movers) && ['With the moves of ', code(`(${movers.join(', ')})`)]
          : 'This state is given by what coalitions force, so it has no moves.',
    ),
    longList(steps.items, ({ to, patterns }, at) => [
      valueMark(values[at]),
      linkTo(to),
      measured?.rulesOut(selected.key, to.key) && note('A written strategy rules this step out.'),
      list(
        (measured?.linesOf(selected.key, to.key) ?? patternLines(admissible, patterns)).map((line) => code(line)),
        'moves',
      ),
    ]),
    note(remainder(steps.items.length, steps.total)),
  ];
}
