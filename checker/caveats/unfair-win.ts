import { type Arc, cyclicComponents } from '../automata/components.js';
import { type BitSet, has } from '../base/collections/bit-set.js';
import { type Problem, warning } from '../base/problem.js';
import { frameUnder, type Solver } from '../engines/common/solver.js';
import { Arena, LOST, WON } from '../engines/uniform/arena.js';
import { GoalMonitor } from '../engines/uniform/goal-monitor.js';
import type { UniformNode } from '../logic/nodes.js';
import { isCoalitional } from '../model/formula-kinds.js';
import { type Formula, type Query } from '../model/formula.js';
import { coalitionName } from '../model/names.js';
import type { QuantifierUse } from './quantifier-uses.js';

export function mayWinUnfairly({ fairness = [] }: Query, formula: Formula): boolean {
  return fairness.length > 0 && isCoalitional(formula);
}

/** Warns about a state from which no winning strategy has a fair outcome, whatever it sees and remembers. */
export function unfairWinWarning(solver: Solver, { formula: id, states }: QuantifierUse): Problem | undefined {
  const { closure, budget } = solver.task;
  const formula = closure.query.formulas[id];
  if (!closure.fairness || !isCoalitional(formula)) return undefined;
  const { space } = frameUnder(solver.task, formula.profile);
  const canSpoil = solver.solve(closure.fairness.fairStates(true, formula.coalition, formula.profile));
  const suspects = states.filter((state) => has(canSpoil, state));
  if (suspects.length === 0) return undefined;

  const node = closure.nodes[closure.uniformNodeOf(id, closure.addUniform(id, 'ior'))] as UniformNode;
  const atoms = node.atoms.map((atom) => solver.solve(atom));
  const unfair = node.unfair === undefined ? undefined : solver.solve(node.unfair);
  const arena = new Arena(space, formula.coalition, new GoalMonitor(space, node, atoms, unfair, budget), () => budget);
  const honest = positionsWithFairWin(
    solver,
    arena,
    solver.solve(closure.fairness.fairStates(false, [], formula.profile)),
  );
  const state = suspects.find((each) => arena.isOpen(arena.entries[each]) && !honest.has(arena.entries[each]));
  if (state === undefined) return undefined;
  const lines = [
    `For ${formula.text}, ${coalitionName(space.system, formula.coalition)} wins only by making every path unfair.`,
    `  From: ${space.nameOf(state)}`,
    'An unfair path counts as won, so the goal itself is never put to the test.',
  ];
  return warning('unfair-win', lines.join('\n'), formula.origin);
}

/**
 * Finds the positions from which a fair path meets the goal, while the coalition plays only moves that keep it winning.
 */
function positionsWithFairWin(solver: Solver, arena: Arena, fair: BitSet): Set<number> {
  const { closure, budget } = solver.task;
  const [found, arcs, sources] = [new Set<number>(), [] as Arc[], new Map<number, number[]>()];
  for (let source = 0; source < arena.size; source++) {
    if (!arena.isOpen(source)) continue;
    const [targets, successors] = [arena.targetsOf(source), arena.space.successors(arena.stateOf(source))];
    const safe = arena.slotsOf(source).filter((slots) => slots.every((slot) => targets[slot] !== LOST));
    for (const slot of new Set(safe.flat())) {
      const target = targets[slot];
      if (target !== WON) {
        arcs.push({ source, target });
        if (!sources.get(target)?.push(source)) sources.set(target, [source]);
      } else if (has(fair, successors[slot])) found.add(source);
    }
    budget.tick(1000 + 200 * (targets.length + safe.length));
  }

  const constraints = (closure.query.fairness ?? []).map((each) => solver.solve(closure.constraint(each, false)));
  const priority = ({ source }: Arc): number => arena.priorityOf(source);
  const components = cyclicComponents(arcs);
  for (const component of components) {
    budget.tick(500 * component.length);
    if (!constraints.every((meets) => component.some(({ source }) => has(meets, arena.stateOf(source))))) continue;
    const top = component.reduce((highest, arc) => Math.max(highest, priority(arc)), 0);
    if (top % 2 === 0) found.add(component[0].source);
    else for (const part of cyclicComponents(component.filter((arc) => priority(arc) < top))) components.push(part);
  }
  for (const position of found) for (const source of sources.get(position) ?? []) found.add(source);
  return found;
}
