import { threshold } from '../../base/thresholds.js';
import type { Literal, SatSolver } from '../../sat/solver.js';
import { type Arena, LOST, WON } from './arena.js';
import { type Box, coverWithBoxes } from './joint-moves.js';
import type { Refutations } from './refutations.js';
import type { Views } from './views.js';

/** With more options than this, "at most one" is said by a chain and not pair by pair. */
const MAX_OPTIONS_IN_PAIRS = threshold('chainedOptions', { usual: 8, forced: 1 });

/**
 * Clauses that every winning uniform strategy satisfies. Each view has exactly one option, each position that play
 * *reaches* passes that on to where the chosen joint move can lead, and no play loses. Positions and losing cycles are
 * added as they are asked for.
 */
export class Encoding {
  readonly encoded = new Set<number>();
  /** By view, a variable for each option. */
  readonly options = new Map<number, Literal[]>();
  private readonly reachedVariables = new Map<number, Literal>();
  private readonly stepVariables = new Map<string, Literal>();
  /** By shape and set of slots. */
  private readonly covers = new Map<string, Box[]>();

  constructor(
    private readonly arena: Arena,
    private readonly views: Views,
    private readonly refutations: Refutations,
    readonly sat: SatSolver,
  ) {}

  reached(position: number): Literal {
    let variable = this.reachedVariables.get(position);
    if (variable !== undefined) return variable;
    this.reachedVariables.set(position, (variable = this.sat.newVariable()));
    if (this.refutations.isLost(position)) this.sat.addClause([-variable]);
    return variable;
  }

  /** For a position that has just been refuted. */
  forbid(position: number): void {
    const variable = this.reachedVariables.get(position);
    if (variable !== undefined) this.sat.addClause([-variable]);
  }

  clear(): void {
    for (const part of [this.sat, this.encoded, this.options, this.reachedVariables, this.stepVariables]) part.clear();
  }

  encode(position: number): void {
    const { arena, encoded } = this;
    if (encoded.has(position)) return;
    const staysInVain = arena.priorityOf(position) % 2 === 1;
    const slotsTo = new Map<number, number[]>();
    arena.targetsOf(position).forEach((target, slot) => {
      const end = this.refutations.isLost(target) || (target === position && staysInVain) ? LOST : target;
      if (end === WON || end === position) return;
      if (!slotsTo.has(end)) slotsTo.set(end, []);
      slotsTo.get(end)?.push(slot);
    });
    for (const view of arena.viewsAt(position, this.views)) this.optionsIn(view);
    for (const [target, slots] of slotsTo) this.imply(position, slots, target === LOST ? [] : [this.reached(target)]);
    encoded.add(position);
  }

  /** Play must not be able to go round these positions. */
  forbidCycle(cycle: readonly number[]): void {
    this.sat.addClause(cycle.map((position, index) => -this.step(position, cycle[(index + 1) % cycle.length])));
  }

  /** Holds if play reaches one position and can go on to the other, whichever joint move allows that. */
  private step(from: number, to: number): Literal {
    const key = `${from} ${to}`;
    let variable = this.stepVariables.get(key);
    if (variable !== undefined) return variable;
    const targets = this.arena.targetsOf(from);
    const slots = [...targets.keys()].filter((slot) => targets[slot] === to);
    this.imply(from, slots, [(variable = this.sat.newVariable())]);
    this.stepVariables.set(key, variable);
    return variable;
  }

  /** If the position is reached and its joint move allows one of the slots, one of the `consequences` holds. */
  private imply(position: number, slots: readonly number[], consequences: readonly Literal[]): void {
    const options = this.arena.viewsAt(position, this.views).map((view) => this.optionsIn(view));
    const boxes = this.cover(position, slots, options);
    for (const box of boxes) {
      const clause = [-this.reached(position), ...consequences];
      options.forEach((variables, member) => {
        const inside = box[member];
        if (inside.length === 1 && variables.length > 1) clause.push(-variables[inside[0]]);
        else clause.push(...variables.filter((_, option) => !inside.includes(option)));
      });
      this.sat.addClause(clause);
    }
    this.arena.budget().tick(1000 * (1 + boxes.length));
  }

  private cover(position: number, slots: readonly number[], options: Literal[][]): Box[] {
    const { arena, covers } = this;
    const key = `${arena.shapeOf(position)} ${slots.join()}`;
    let boxes = covers.get(key);
    if (boxes) return boxes;
    const wanted = new Set(slots);
    const isMarked = arena.slotsOf(position).map((allowed) => allowed.some((slot) => wanted.has(slot)));
    const counts = options.map(({ length }) => length);
    covers.set(key, (boxes = coverWithBoxes(isMarked, counts)));
    arena.budget().tick(100 * isMarked.length);
    return boxes;
  }

  private optionsIn(view: number): Literal[] {
    const { sat } = this;
    const known = this.options.get(view);
    if (known) return known;
    const variables = this.views.movesIn(view).map(() => sat.newVariable());
    sat.addClause(variables);
    let earlier: Literal[] = [];
    for (const variable of variables) {
      if (earlier.length === MAX_OPTIONS_IN_PAIRS.value) {
        const any = sat.newVariable();
        for (const each of earlier) sat.addClause([-each, any]);
        earlier = [any];
      }
      for (const each of earlier) sat.addClause([-each, -variable]);
      earlier.push(variable);
    }
    this.options.set(view, variables);
    return variables;
  }
}
