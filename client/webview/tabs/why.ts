import { jointMoveText, memoryHeadings, verdictWord } from '../../../checker/base/wording.js';
import { groundParts, SETTLED_TEXT, tellingTrace, valuesText } from '../../../checker/base/reason-wording.js';
import type { KnowledgePlay, Reason, State, StrategyEntry, Summary, Trace } from '../../../server/explorer/protocol.js';
import { type Child, code, h, heading, link, list, note, refill } from '../dom.js';
import type { PropertyExploration } from '../exploration.js';
import { notice } from '../notices.js';
import { controllerRow } from './controller.js';
import { pathTableView } from './path-table.js';
import { longList, sourceLink, stateLink, stateLinks, stateSet, type Tab, verdictMark } from './pieces.js';
import { accountView } from './plans.js';
import { rulesSection } from './rules.js';

/** With up to this many states the rules take no time to speak of, so opening the tab is request enough. */
const STATES_UNASKED = 1000;

export function whyTab(exploration: PropertyExploration, summary: Summary): Tab {
  const { state, reason, remarks, uniform = [], knowledge } = summary;
  const trace = tellingTrace(summary);
  const strategy = h('div');
  let drawn: [string, StrategyEntry[] | undefined] | undefined;
  exploration.on('graph', () => {
    const { key } = exploration.selected;
    const entries = exploration.strategy.get(key);
    if (drawn?.[0] === key && drawn[1] === entries) return;
    drawn = [key, entries];
    refill(strategy, strategyView(exploration, summary, entries));
  });
  // Where one path tells the story, rules would push it out of view.
  const comesUnasked = Number(exploration.visible.overview.states) <= STATES_UNASKED && !summary.trace;
  const rules = rulesSection(exploration, `The ${summary.holds ? '' : 'counter-'}strategy as rules`, comesUnasked);
  const element = h(
    'div',
    {},
    remarks.map(({ message, origin }) => notice('remark', `ⓘ ${message}`, sourceLink(exploration, origin))),
    rules.element,
    summary.holds && exploration.member.isAbility && controllerRow(exploration),
    heading('Reason in ', stateLink(exploration, state)),
    reasonTree(exploration, [reason], state),
    trace && traceView(exploration, trace, summary.holds),
    uniform.map((account) => accountView(exploration, account)),
    knowledge && knowledgeView(exploration, knowledge),
    strategy,
  );
  const open = (): void => {
    exploration.follow(trace ?? knowledge ?? { steps: [] });
    rules.open();
  };
  return { element, open };
}

function reasonTree(exploration: PropertyExploration, reasons: Reason[], state: State): HTMLElement {
  const items = reasons.map((reason) => {
    const { holds, text, origin, indistinguishable = [], grounds = [], settledBy, values } = reason;
    const parts = settledBy ?? reason.parts;
    const states = [state, ...indistinguishable.map((each) => each.state)];
    return [
      h(
        'div',
        { className: 'reason' },
        verdictMark(holds),
        link(code(text), () => exploration.colourBy(reason), 'Colour the graph by this'),
        sourceLink(exploration, origin),
      ),
      values && note(code(`(${valuesText(reason)})`)),
      grounds.map((ground) => note(groundParts(ground, code))),
      settledBy && note(`It is ${SETTLED_TEXT}:`),
      indistinguishable.map((each, at) => note(indistinguishabilityView(exploration, each, states[at]), ', where:')),
      parts.length > 0 && reasonTree(exploration, parts, states.at(-1)!),
    ];
  });
  return list(items, 'tree');
}

function indistinguishabilityView(
  exploration: PropertyExploration,
  { agents, state }: NonNullable<StrategyEntry['indistinguishable']>,
  from: State,
): Child {
  const lead =
    agents.length > 0
      ? [code(agents.join(', ')), agents.length > 1 && ' together', ' cannot rule out ']
      : 'Nothing rules out ';
  return [lead, stateLinks(exploration, [from, state])(state)];
}

function traceView(exploration: PropertyExploration, trace: Trace, holds: boolean): Child {
  const { loopsTo, finally: ending } = trace;
  return [
    heading(`A path on which it ${verdictWord(holds)}`),
    pathTableView(exploration, trace),
    loopsTo !== undefined && note(`↻ The last moves lead back to step ${loopsTo}, and so on for ever.`),
    ending && [note('In the last state:'), reasonTree(exploration, [ending], trace.steps.at(-1)!.state)],
  ];
}

function knowledgeView(exploration: PropertyExploration, { steps, finally: ending, isOnTrace }: KnowledgePlay): Child {
  const { state } = steps.at(-1)!;
  return [
    heading('Where knowledge decides it'),
    steps.length > 1 && !isOnTrace && pathTableView(exploration, { steps }),
    note(steps.length > 1 ? `At step ${steps.length - 1}, in ` : 'In ', stateLink(exploration, state)),
    reasonTree(exploration, [ending], state),
  ];
}

function strategyView(exploration: PropertyExploration, summary: Summary, entries: StrategyEntry[] | undefined): Child {
  const { selected } = exploration;
  const title = heading(summary.holds ? 'Strategy in ' : 'Counter-strategy in ', stateLink(exploration, selected));
  if (!entries) return [title, note('Not known yet.')];
  if (entries.length === 0 && summary.uniform) return undefined;
  if (entries.length === 0) return [title, note('Play by the strategy never comes here, or it has nothing to choose.')];
  const texts = new Set(entries.map(({ subformula }) => subformula.text));
  const memories = new Map(memoryHeadings(entries).map((memory, at) => [entries[at], memory]));
  const entryView = (entry: StrategyEntry): Child => {
    const memory = memories.get(entry);
    return [
      choiceView(exploration, entry),
      memory && h('div', { className: 'note memory' }, 'if the path ', code(memory)),
    ];
  };
  return [
    title,
    [...texts].map((text) => [
      note('For ', code(text)),
      longList(
        entries.filter(({ subformula }) => subformula.text === text),
        entryView,
        'choices',
      ),
    ]),
  ];
}

function choiceView(exploration: PropertyExploration, entry: StrategyEntry): Child {
  const { against, againstSet, moves, forces, next, indistinguishable } = entry;
  if (indistinguishable) return indistinguishabilityView(exploration, indistinguishable, entry.state);
  const isReply = Boolean(against?.length || againstSet);
  const verb = (word: string): string => (isReply ? `, ${word.toLowerCase()} ` : `${word} `);
  return [
    isReply && ['Against ', againstSet ? stateSet(exploration, againstSet) : code(jointMoveText(against ?? []))],
    moves && (moves.length > 0 || !next) && [verb('Play'), h('strong', {}, code(jointMoveText(moves)))],
    forces && [verb('Force'), stateSet(exploration, forces)],
    next && [verb('Go to'), stateLink(exploration, next)],
  ];
}
