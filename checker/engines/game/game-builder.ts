import { host } from '../../base/host.js';
import { type BitSet, has } from '../../base/collections/bit-set.js';
import { IntList } from '../../base/collections/int-list.js';
import type { Choices } from '../../frames/frame.js';
import {
  type ClosureNode,
  isFixpoint,
  isVerifiers,
  type ModalNode,
  type NodeId,
  type OpaqueNode,
} from '../../logic/nodes.js';
import { Partition } from '../../space/partition.js';
import { EVEN, ODD, type ParityGame } from '../../parity/game.js';
import type { StateSpace } from '../../space/state-space.js';
import type { Alphabet, Alphabets } from '../common/alphabet.js';
import { frameUnder, type Task } from '../common/solver.js';

/** Odd picks a starting state at this node, so Even wins it just when the formula holds in all of them. */
export const START = 0;
export const TRUE = 1;
export const FALSE = 2;
/** This stands in `setOf` for a node at which no set has been chosen. */
const NO_SET = -1;

/** Play never stands at a condition or an opaque node, since their values are known. */
type PlayedNode = Exclude<ClosureNode, { kind: 'condition' } | OpaqueNode>;

/**
 * Builds the model-checking game, as far as play can reach. Even argues that the formula holds. A node is a state and a
 * subformula or, under a modality, those and the set of outcomes that the coalition chose.
 */
export class GameBuilder {
  /** These three lists have an entry for each node of the game. */
  private readonly stateOf = new IntList();
  private readonly formulaOf = new IntList();
  /** Where the chosen set stands among the coalition's families. */
  private readonly setOf = new IntList();
  private readonly firstSuccessor = new IntList();
  private readonly successors = new IntList();
  /** For each formula and then each state, the node plus one. 0 means that there is none yet. */
  private readonly nodeAt: (Int32Array | undefined)[];
  private readonly choosers: number[];
  /** For each modality that play has come to, the space of its steps and what its coalition can do there. */
  private readonly steps: ({ space: StateSpace; choices: Choices } | undefined)[] = [];
  private readonly known: (BitSet | undefined)[];

  /** Play ends on reaching a subformula in `known`, which must include all but the `PlayedNode`s. */
  constructor(
    private readonly task: Task,
    known: ReadonlyMap<NodeId, BitSet>,
    private readonly alphabets: Alphabets,
  ) {
    const { nodes } = task.closure;
    this.nodeAt = nodes.map(() => undefined);
    this.choosers = nodes.map((node) => (isVerifiers(node) ? EVEN : ODD));
    this.known = nodes.map((_, id) => known.get(id));
    host.track?.('game', this);
  }

  /** The successors of `START` are the nodes for `root` in `states`, in order. */
  build(root: NodeId, states: Iterable<number>): ParityGame {
    const { firstSuccessor, successors, stateOf } = this;
    for (let node = START; node <= FALSE; node++) this.addNode(-1, -1, NO_SET);
    firstSuccessor.push(0);
    for (const state of states) successors.push(this.node(state, root));
    for (const sink of [TRUE, FALSE]) {
      firstSuccessor.push(successors.length);
      successors.push(sink);
    }
    for (let node = FALSE + 1; node < stateOf.length; node++) {
      const first = successors.length;
      firstSuccessor.push(first);
      this.addSuccessors(node);
      if (successors.length === first) successors.push(this.ownerOf(node) === EVEN ? FALSE : TRUE);
      this.task.budget.tick(8 * (successors.length - first));
    }
    firstSuccessor.push(successors.length);

    const owner = new Uint8Array(stateOf.length).fill(ODD, START, TRUE);
    const priority = new Int32Array(stateOf.length).fill(1, FALSE, FALSE + 1);
    for (let node = FALSE + 1; node < stateOf.length; node++) {
      const formula = this.formula(node);
      owner[node] = this.ownerOf(node);
      if (isFixpoint(formula)) priority[node] = formula.priority;
    }
    return { owner, priority, firstSuccessor: firstSuccessor.view(), successors: successors.view() };
  }

  private formula(node: number): PlayedNode {
    return this.task.closure.nodes[this.formulaOf.data[node]] as PlayedNode;
  }

  private ownerOf(node: number): number {
    const chooser = this.choosers[this.formulaOf.data[node]];
    return this.setOf.data[node] === NO_SET ? chooser : 1 - chooser;
  }

  private addSuccessors(node: number): void {
    const { successors } = this;
    const [state, id] = [this.stateOf.data[node], this.formulaOf.data[node]];
    const formula = this.formula(node);
    const { operands } = formula;
    switch (formula.kind) {
      case 'enforce':
      case 'allow':
        return this.addMoves(node, state, id, operands[0]);
      case 'and':
      case 'or':
      case 'mu':
      case 'nu':
      case 'quantifier': {
        const decisive = operands.find((operand) => this.isKnownToBe(formula.kind !== 'and', state, operand));
        if (decisive !== undefined) successors.push(this.node(state, decisive));
        else for (const operand of operands) successors.push(this.node(state, operand));
        return;
      }
      case 'knows':
      case 'considers': {
        // Only the first state of a class lists its members. The others go on to that one.
        const alike = Partition.of(this.task.frame.space, formula.agents, this.task.budget).alike(state);
        if (alike[0] !== state) return successors.push(this.node(alike[0], id));
        return alike.forEach((member) => successors.push(this.node(member, operands[0])));
      }
      case 'read': {
        const alphabet = this.alphabets.get(formula.quantifier) as Alphabet;
        return successors.push(this.node(state, alphabet.branchIn(formula, state)));
      }
      default:
        return formula satisfies never;
    }
  }

  /** Under a modality, the coalition chooses a set of outcomes, and then the other player one of its members. */
  private addMoves(node: number, state: number, id: NodeId, operand: NodeId): void {
    const { successors } = this;
    const { space, choices } = (this.steps[id] ??= this.stepsOf(id));
    if (!space.isExpanded(state)) return successors.push(this.task.assumption ? TRUE : FALSE);

    const [offsets, firstOffset] = [space.offsets.data, space.firstOffset.data[state]];
    const chosen = this.setOf.data[node];
    if (chosen !== NO_SET) {
      const sets = choices.families.items.data;
      for (let at = chosen + 1; at <= chosen + sets[chosen]; at++) {
        successors.push(this.node(state + offsets[firstOffset + sets[at]], operand));
      }
      return;
    }
    const family = choices.familyOf(state, this.task.budget);
    const [sets, starts] = [choices.families.items.data, choices.families.starts.data];
    for (let set = starts[family]; set < starts[family + 1]; set += 1 + sets[set]) {
      // A set of one leaves no reply to choose, so it needs no node.
      if (sets[set] === 1) successors.push(this.node(state + offsets[firstOffset + sets[set + 1]], operand));
      else successors.push(this.addNode(state, id, set));
    }
  }

  private stepsOf(id: NodeId): { space: StateSpace; choices: Choices } {
    const { coalition, profile } = this.task.closure.nodes[id] as ModalNode;
    const frame = frameUnder(this.task, profile);
    return { space: frame.space, choices: frame.choices(coalition) };
  }

  private isKnownToBe(truth: boolean, state: number, formula: NodeId): boolean {
    const known = this.known[formula];
    return known !== undefined && has(known, state) === truth;
  }

  private node(state: number, formula: NodeId): number {
    const known = this.known[formula];
    if (known) return has(known, state) ? TRUE : FALSE;
    const nodes = (this.nodeAt[formula] ??= new Int32Array(this.task.frame.space.bound));
    nodes[state] ||= this.addNode(state, formula, NO_SET) + 1;
    return nodes[state] - 1;
  }

  private addNode(state: number, formula: NodeId, set: number): number {
    this.stateOf.push(state);
    this.formulaOf.push(formula);
    this.setOf.push(set);
    return this.stateOf.length - 1;
  }
}
