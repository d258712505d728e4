// The Why tab for a number: its bounds, and the strategy that attains it.
import { assuranceText, intervalOf, mixText } from '../../../checker/base/numbers.js';
import { counted, memoryText } from '../../../checker/base/wording.js';
import { dearestPlayTitle } from '../../../checker/base/state-tables.js';
import type { Attainment, MixedChoice } from '../../../server/explorer/protocol.js';
import { type Child, code, h, heading, note, refill } from '../dom.js';
import type { PropertyExploration } from '../exploration.js';
import { controllerRow } from './controller.js';
import { pathTableView } from './path-table.js';
import { longList, sourceLink, stateLink, stateLinks, type Tab, valueMark } from './pieces.js';
import { rulesSection } from './rules.js';
import { boundedText } from '../number-wording.js';

export function attainmentTab(exploration: PropertyExploration, attainment: Attainment): Tab {
  const { subformula, state, number, dearest, isForGoal, agents } = attainment;
  const { openings } = exploration.measured!;
  const here = h('div');
  let drawn: string | undefined;
  exploration.on('graph', () => {
    const { selected } = exploration;
    const shown = `${selected.key} ${openings.has(selected.key)}`;
    if (agents.length === 0 || drawn === shown) return;
    drawn = shown;
    const opening = openings.get(selected.key);
    refill(
      here,
      heading('Strategy from ', stateLink(exploration, selected)),
      opening
        ? h('p', { className: 'opening' }, code(agents.join(', ')), ': ', h('strong', {}, code(mixText(opening.mix))))
        : note(openings.has(selected.key) ? 'Play is over here, or nothing is left to gain.' : 'Not known yet.'),
    );
  });
  // The attainment has already needed the rules, so they take no time.
  const rules = rulesSection(exploration, `Rules that attain it${isForGoal ? '' : ', working against the goal'}`, true);
  const element = h(
    'div',
    {},
    heading('The number in ', stateLink(exploration, state)),
    h(
      'div',
      { className: 'reason' },
      h('span', {}, code(`${subformula.text} = `), valueMark(number)),
      sourceLink(exploration, subformula.origin),
    ),
    note(assuranceText(intervalOf(number)) || 'It is exact.'),
    rules.element,
    attainment.choices.length > 0 && controllerRow(exploration),
    dearest && dearest.costs.length > 0 && dearestView(exploration, dearest),
    here,
    choicesView(exploration, attainment),
  );
  const open = (): void => {
    exploration.follow(dearest ?? { steps: [] });
    rules.open();
  };
  return { element, open };
}

function dearestView(exploration: PropertyExploration, dearest: Required<Attainment>['dearest']): Child {
  return [
    heading(dearestPlayTitle(dearest)),
    pathTableView(exploration, dearest),
    dearest.loopsTo !== undefined && note(`↻ The last moves lead back to step ${dearest.loopsTo}, and so on for ever.`),
  ];
}

function choicesView(exploration: PropertyExploration, { choices, hasMoreChoices }: Attainment): Child {
  if (choices.length === 0) return undefined;
  const linkTo = stateLinks(
    exploration,
    choices.map(({ state }) => state),
  );
  const choiceView = ({ state, memory, stepsLeft, number, mix }: MixedChoice): Child => [
    h('div', {}, linkTo(state), stepsLeft !== undefined && `, with ${counted(stepsLeft, 'step')} left`),
    memory && h('div', { className: 'note memory' }, 'if the path ', code(memoryText(memory))),
    h(
      'div',
      {},
      '→ ',
      h('strong', {}, code(mixText(mix))),
      number && h('span', { className: 'note' }, ` worth ${boundedText(number)}`),
    ),
  ];
  return [
    heading('Its choices, wherever play can reach'),
    longList(choices, choiceView, 'choices mixes'),
    hasMoreChoices && note(`These are the first ${choices.length}. Select any other state to see its choice above.`),
  ];
}
