import type { Budget } from '../base/budget.js';
import { admit } from './automaton.js';
import { type Diagram, type Diagrams, FALSE, not, TRUE } from './diagrams.js';

const MAX_BRANCHES = 4096;
const WORK_PER_COMPARISON = 30;

/** A guess that some colours will never be seen again, which would turn the verdict. */
interface TreeBranch {
  readonly absent: readonly number[];
  /** The acceptance condition that is left if the guess is right. */
  readonly condition: Diagram;
}

interface TreeNode {
  /** The verdict if all colours that are left recur. */
  readonly isAccepting: boolean;
  readonly branches: readonly TreeBranch[];
}

/**
 * Turns conditions on which colours recur into priorities, with the least memory and the fewest priorities that go by
 * the colours alone: Casares, Colcombet and Fijalkow, "Optimal transformations of games and automata using Muller
 * conditions" (2021), after Zielonka (1998). The memory is a path from the root to a leaf, as the number of the branch
 * taken at each depth. Nodes are built as they are visited. A condition's variables say that a colour recurs.
 */
export class ZielonkaTrees {
  private readonly nodes = new Map<Diagram, TreeNode>();

  constructor(
    private readonly diagrams: Diagrams,
    private readonly budget: Budget,
  ) {}

  /** The highest priority needed for any values of the variables that are no colours: the longest alternating chain. */
  maxPriority(condition: Diagram, isColour: (variable: number) => boolean): number {
    const { diagrams } = this;
    let priority = -1;
    // The sets of colours that need more than that priority.
    for (let higher = TRUE; higher !== FALSE;) {
      priority++;
      higher = diagrams.fold(
        diagrams.and(higher, priority % 2 === 0 ? not(condition) : condition),
        (constant) => constant,
        (variable, low, high) => diagrams.node(variable, low, isColour(variable) ? diagrams.or(low, high) : high),
      );
    }
    return priority;
  }

  isAccepting(condition: Diagram): boolean {
    return this.node(condition).isAccepting;
  }

  /** Extends `path` to a leaf, by the first branches whose guess is not refuted already. */
  descend(condition: Diagram, path: number[], isSeen: (colour: number) => boolean, first = 0): void {
    for (let { branches } = this.node(condition); branches.length > 0; first = 0) {
      let chosen = 0;
      for (let offset = 0; offset < branches.length; offset++) {
        const candidate = (first + offset) % branches.length;
        if (branches.length > 1 && branches[candidate].absent.some(isSeen)) continue;
        chosen = candidate;
        break;
      }
      path.push(chosen);
      branches = this.node(branches[chosen].condition).branches;
    }
  }

  /** Moves `path` on from the first guess that the colours of a step refute. Gives the depth of that, or of the leaf. */
  advance(condition: Diagram, path: number[], isSeen: (colour: number) => boolean): number {
    for (let depth = 0; depth < path.length; depth++) {
      const taken = path[depth];
      const branch = this.node(condition).branches[taken];
      if (branch.absent.some(isSeen)) {
        path.length = depth;
        this.descend(condition, path, isSeen, taken + 1);
        return depth;
      }
      condition = branch.condition;
    }
    return path.length;
  }

  /** The colours that would give an even priority. */
  awaited(condition: Diagram, path: readonly number[]): number[] {
    return path.flatMap((taken) => {
      const { isAccepting, branches } = this.node(condition);
      condition = branches[taken].condition;
      return isAccepting ? branches[taken].absent : [];
    });
  }

  private node(condition: Diagram): TreeNode {
    let node = this.nodes.get(condition);
    if (!node) this.nodes.set(condition, (node = this.build(condition)));
    return node;
  }

  private build(condition: Diagram): TreeNode {
    const { diagrams } = this;
    const isAccepting = diagrams.restrict(condition, () => true) === TRUE;
    const branches = this.leastAbsences(isAccepting ? not(condition) : condition).map((absent): TreeBranch => {
      let restricted: Diagram | undefined;
      const colours = new Set(absent);
      return {
        absent,
        get condition(): Diagram {
          return (restricted ??= diagrams.restrict(condition, (colour) => (colours.has(colour) ? false : undefined)));
        },
      };
    });
    return { isAccepting, branches };
  }

  /** The minimal sets of colours without which, and with all others, the condition holds. */
  private leastAbsences(condition: Diagram): number[][] {
    return this.diagrams.fold<number[][]>(
      condition,
      (constant) => (constant === TRUE ? [[]] : []),
      (colour, without, within) => {
        const sets = [...within];
        for (const absent of without) {
          this.budget.tick(WORK_PER_COMPARISON * (within.length + absent.length));
          const isMinimal = !within.some((other) => other.every((each) => absent.includes(each)));
          if (isMinimal) sets.push([...absent, colour]);
          admit(sets.length, MAX_BRANCHES, 'combinations of recurring goals');
        }
        return sets;
      },
    );
  }
}
