// The states and edges that an exploration calls for, with their texts and sizes.
import { counted, mark, verdictWord } from '../../../checker/base/wording.js';
import type { MovePattern, Sample, State, StateKey } from '../../../server/explorer/protocol.js';
import type { PropertyExploration } from '../exploration.js';
import { boundedText } from '../number-wording.js';
import { depthOf } from '../scale.js';
import { abridged, patternLines } from '../wording.js';
import type { Figure } from './layout.js';
import { labelSize, stateSize } from './style.js';

const LINE_LENGTH = 56;
const LABEL_LINES = 3;
/** With more edges than this, only the ones that tell the story are labelled. */
const LABELLED_EDGES = 16;
/** This many more of the selected state's edges can be labelled. */
const LABELLED_BESIDES = 4;
/** A state has room for so many digits before its number is known. */
const NUMBER_LENGTH = 8;

export interface Picture extends Figure {
  nodes: (Figure['nodes'][number] & { state: State; text: string; depth: number; classes: string[] })[];
  edges: (Figure['edges'][number] & { text: string; fullText: string; classes: string[] })[];
}

interface DrawnEdge {
  source: StateKey;
  target: StateKey;
  patterns?: Sample<MovePattern>;
  isRoute?: boolean;
}

export function nodeId(key: StateKey): string {
  return `state ${key}`;
}

export function pictureOf(exploration: PropertyExploration): Picture {
  const { visible, selected, measured } = exploration;
  const { isWhole } = visible;
  const states = [...visible.states.values()];
  const linesOf = exploration.names.among(states);
  const steps = edgesOf(exploration);
  const isFew = isWhole && steps.length <= LABELLED_EDGES;
  const waysIn = waysInOf(exploration, steps);
  const besides = steps.filter(({ source, target }) => source === selected.key && waysIn.get(target) !== source);
  const edges = steps.map(({ source, target, patterns, isRoute }) => {
    const isStrategy = exploration.targetsFrom(source).has(target);
    const [isNear, isFirstWayIn] = [source === selected.key, waysIn.get(target) === source];
    const isLabelled =
      isFew || isRoute || isFirstWayIn || (isNear && (isStrategy || besides.length <= LABELLED_BESIDES));
    const admissible = visible.steps.get(source)?.admissible;
    const isRuledOut = measured?.rulesOut(source, target);
    const linesUpTo = (most?: number): string[] =>
      measured?.linesOf(source, target, most) ?? patternLines(admissible, patterns, most);
    const lines = linesUpTo(LABEL_LINES).map((line) => abridged(line, LINE_LENGTH));
    return {
      id: `step ${source} ${target}`,
      source: nodeId(source),
      target: nodeId(target),
      // Ranking by all steps is slow in a dense graph, and would move the states about with each visit.
      ranks: isFew || isFirstWayIn,
      label: isLabelled && lines.length > 0 ? labelSize(lines) : undefined,
      text: lines.join('\n'),
      fullText: linesUpTo().join('\n'),
      classes: classesOf({
        strategy: isStrategy,
        route: isRoute,
        'ruled-out': isRuledOut,
        near: isNear,
        aside: !isLabelled,
        branch: isFirstWayIn && !isFew,
      }),
    };
  });
  return { nodes: states.map((state) => nodeOf(exploration, state, linesOf(state))), edges, isWhole: isFew };
}

function nodeOf(exploration: PropertyExploration, state: State, own: string[]): Picture['nodes'][number] {
  const { visible, selected, viewpoint, colouring } = exploration;
  const group = viewpoint?.groupOf(state.key);
  const name = group ? [...own, `(${group.label}: ${counted(group.all.total, 'state')})`] : own;
  const value = colouring.valueIn(state.key);
  const [truth, number] = typeof value === 'boolean' ? [value, undefined] : [undefined, value];
  const depth = number && colouring.scale && depthOf(number, colouring.scale);
  const sign = number ? boundedText(number) : truth === undefined ? '?' : mark(truth);
  const lines = (first: string, hasMore: boolean): string[] => {
    const named = name.map((line, at) => abridged(line, LINE_LENGTH) + (hasMore && at === name.length - 1 ? ' ⊕' : ''));
    return colouring.part.measure ? [first, ...named] : named.with(0, `${first} ${named[0]}`);
  };
  return {
    id: nodeId(state.key),
    state,
    text: lines(sign, visible.hasMore(state.key)).join('\n'),
    depth: depth ?? 0,
    // The size is that with every sign, so that no state moves when one changes.
    ...stateSize(lines(colouring.part.measure ? sign.padEnd(NUMBER_LENGTH, '0') : mark(true), !visible.isWhole)),
    classes: classesOf({
      state: true,
      [verdictWord(truth === true)]: truth !== undefined,
      shaded: depth !== undefined,
      infinite: number?.lower === 'infinity',
      initial: state.initial,
      current: state.key === selected.key,
      alike: group && state.key !== selected.key && group === viewpoint?.groupOf(selected.key),
    }),
  };
}

/**
 * Gives a tree for the layout. A state's parent is the one before it on the route, or else the first that led to it.
 */
function waysInOf({ visible, route }: PropertyExploration, edges: DrawnEdge[]): Map<StateKey, StateKey | undefined> {
  const waysIn = new Map<StateKey, StateKey | undefined>();
  const enter = (key: StateKey, from?: StateKey): void => void (waysIn.has(key) || waysIn.set(key, from));
  for (const { key, initial } of visible.states.values()) if (initial) enter(key);
  route.steps.forEach(({ state }, at) => at > 0 && enter(state.key, route.steps[at - 1].state.key));
  for (const [key, parent] of visible.parents) enter(key, parent);
  for (const key of waysIn.keys()) for (const { source, target } of edges) if (source === key) enter(target, source);
  return waysIn;
}

/** The steps that have been loaded, and those of the route. */
function edgesOf({ visible, route }: PropertyExploration): DrawnEdge[] {
  const edges = new Map<string, DrawnEdge>();
  const draw = (source: StateKey, target: StateKey, facts: Partial<DrawnEdge>): void => {
    if (!visible.states.has(source) || !visible.states.has(target)) return;
    edges.set(`${source} ${target}`, { ...edges.get(`${source} ${target}`), source, target, ...facts });
  };
  for (const [source, { steps }] of visible.steps)
    for (const { to, patterns } of steps.items) draw(source, to.key, { patterns });
  route.steps.forEach(({ state }, at) => {
    const next = route.steps[at + 1] ?? route.steps[route.loopsTo ?? -1];
    if (next) draw(state.key, next.state.key, { isRoute: true });
  });
  return [...edges.values()];
}

function classesOf(flags: Record<string, boolean | undefined>): string[] {
  return Object.keys(flags).filter((name) => flags[name]);
}
