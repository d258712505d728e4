// Why a coalition that would win with perfect information has no uniform strategy.
import type { Literal } from '../../sat/solver.js';
import type { Arena } from './arena.js';
import { Refutations } from './refutations.js';
import { Search } from './search.js';
import type { Views } from './views.js';

/** At least two states that look alike to an agent. */
export interface Clash {
  agent: number;
  states: number[];
}

/**
 * No strategy without memory wins from the `starts` while it gives the states of each clash one move, and one does if
 * any state is left out. There is no clash if it takes memory to win. For starts from which no uniform strategy wins.
 *
 * Each state gets options of its own, which an assumption *ties* to those of its view. The clashes are a minimal
 * unsatisfiable core of the ties.
 */
export function findClashes(arena: Arena, views: Views, starts: readonly number[]): Clash[] {
  const { coalition, space } = arena;
  const [memberOf, stateOf] = [(own: number) => Math.floor(own / space.bound), (own: number) => own % space.bound];
  const viewOf = (own: number): number => views.of(memberOf(own), stateOf(own));
  const ownViews: Views = {
    optionCounts: new Int32Array(coalition.length * space.bound).map((_, own) => views.optionCounts[viewOf(own)]),
    of: (member, state) => member * space.bound + state,
    movesIn: (own) => views.movesIn(viewOf(own)),
  };
  const search = new Search(arena, ownViews, new Refutations(arena, ownViews));
  const { sat, options, encoded } = search.encoding;
  const [ties, shared] = [new Map<number, Literal>(), new Map<number, Literal[]>()];
  const tieAll = (): number[] => {
    for (const [own, variables] of options) {
      if (ties.has(own) || variables.length < 2) continue;
      const common = shared.get(viewOf(own)) ?? variables.map(() => sat.newVariable());
      const tie = sat.newVariable();
      shared.set(viewOf(own), common);
      ties.set(own, tie);
      variables.forEach((variable, option) => {
        sat.addClause([-tie, -variable, common[option]]);
        sat.addClause([-tie, variable, -common[option]]);
      });
    }
    return [...ties.keys()];
  };
  const coreAmong = (tied: () => number[]): number[] | undefined => {
    let assumed: number[] = [];
    const finding = search.find(starts, {
      assumptions: () => (assumed = tied()).map((own) => ties.get(own) as Literal),
      areMetBy: ({ reached }) => reached.every((position) => encoded.has(position)),
    });
    return 'core' in finding ? assumed.filter((own) => sat.isInCore(ties.get(own) as Literal)) : undefined;
  };

  let core = coreAmong(tieAll);
  if (!core) throw new Error('A uniform strategy wins where none was found');
  for (const spare of core.toReversed()) {
    const rest: number[] = core.filter((own) => own !== spare);
    if (rest.length < core.length) core = coreAmong(() => rest) ?? core;
  }
  const byView = new Map<number, Clash>();
  for (const own of core.sort((a, b) => a - b)) {
    if (!byView.has(viewOf(own))) byView.set(viewOf(own), { agent: coalition[memberOf(own)], states: [] });
    byView.get(viewOf(own))?.states.push(stateOf(own));
  }
  return [...byView.values()];
}
