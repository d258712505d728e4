// The commands of each module with their guards and odds, and what a schedule says about which of them fire.
import Fraction from 'fraction.js';
import { type Amount, ratioText } from '../../../checker/model/amount.js';
import type { ExpressionId } from '../../../checker/model/expression.js';
import type { Agent } from '../../../checker/model/system.js';
import type * as ast from '../generated/ast.js';
import { type ModuleInstance, renamed } from '../names.js';
import { exactly, knownValue, ONE, ZERO } from './amounts.js';
import type { ExpressionLowering } from './expressions.js';

export interface Command {
  node: ast.Command;
  module: ModuleInstance;
  /** Its place among the module's commands, from 1. */
  number: number;
  actions: string[];
  /** This is false where the guard fails to evaluate, which `guardCheck` reports. */
  guard: ExpressionId;
  guardCheck: ExpressionId;
  /** A branch whose probability is always 0 is left out. */
  branches: Branch[];
  /** This check fails unless the probabilities are a distribution. */
  oddsCheck: ExpressionId;
}

export interface Branch {
  node: ast.Branch;
  probability: Amount;
  /** Whether the probability is above 0. */
  isPossible: ExpressionId;
}

export type Modules = ReadonlyMap<ModuleInstance, Command[]>;

/** How the agents' moves decide which commands fire. */
export interface Schedule {
  /** In a game these are the players, in their order. */
  agents: Agent[];
  /** For each module, the number of its command that fires in a step, or 0. */
  fired: ReadonlyMap<ModuleInstance, ExpressionId>;
  /** Commands that can fire together have different dice, which pick their branches. They count from 0. */
  dieOf(command: Command): number;
  /** This reads only the state, and holds wherever the command can fire. */
  mayFire(command: Command): ExpressionId;
  /** Whether the step is one that a reward with these actions is for. */
  isRewarded(actions: readonly string[]): ExpressionId;
  isDeadlock: ExpressionId;
  /** These checks read only the state. */
  stateChecks: ExpressionId[];
  stepChecks: ExpressionId[];
}

/** PRISM accepts probabilities that add up to this close to 1, such as three times 0.333333. They are scaled to fit. */
const TOLERANCE = new Fraction(1n, 100_000n);

export function lowerCommand(
  node: ast.Command,
  number: number,
  module: ModuleInstance,
  lowering: ExpressionLowering,
): Command {
  const { graph, functions, setting } = lowering;
  const { amounts } = functions;
  const guard = lowering.integer(node.guard, module);
  const checks: ExpressionId[] = [];
  const branches = node.branches.map((branch): Branch => {
    if (!branch.probability) return { node: branch, probability: ONE, isPossible: graph.constant(true) };
    const [probability, origin] = [lowering.amount(branch.probability, module), setting.origins.of(branch.probability)];
    checks.push(graph.forbid(amounts.compare('<', probability, ZERO, origin), 'This probability is negative', origin));
    return { node: branch, probability, isPossible: graph.holds(amounts.compare('>', probability, ZERO, origin)) };
  });
  if (checks.length > 0) {
    const origin = setting.origins.of(node.branches[0], node.branches.at(-1));
    const sum = amounts.sum(
      branches.map(({ probability }) => probability),
      origin,
    );
    const isOff = graph.or([
      amounts.compare('<', sum, exactly(TOLERANCE.neg().add(1)), origin),
      amounts.compare('>', sum, exactly(TOLERANCE.add(1)), origin),
    ]);
    const what = sum.operator === 'ratio' ? `add up to ${ratioText(sum.value)} instead of 1` : 'do not add up to 1';
    checks.push(graph.forbid(isOff, `These probabilities ${what}`, origin));
  }
  const possible = branches.filter(({ probability }) => !knownValue(probability)?.equals(0));
  return {
    node,
    module,
    number,
    actions: node.actions.map(({ name }) => renamed(name, module)),
    guard: graph.holds(guard),
    guardCheck: graph.after([guard], graph.constant(true)),
    branches: possible.length > 0 ? possible : branches,
    oddsCheck: graph.and(checks),
  };
}

/** Groups items by a key, in the order in which the keys first appear. */
export function groupedBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}

/** A name for something that the file does not declare. */
export function freshName(name: string, taken: { has(name: string): boolean }): string {
  return taken.has(name) ? freshName(`${name}_`, taken) : name;
}

/** An agent without an enabled move idles. The first agent's last move is the loop that a dead end gets. */
export function withImpliedMoves(
  agent: Agent,
  index: number,
  isDeadlock: ExpressionId,
  lowering: ExpressionLowering,
): Agent {
  const {
    graph,
    setting: { names, origins },
  } = lowering;
  const guards = agent.moves.map(({ guard }) => guard);
  const guard = graph.not(graph.or(index === 0 ? [...guards, isDeadlock] : guards));
  const moves = [...agent.moves];
  if (names.players.size > 0)
    moves.push({ name: freshName('idle', names.actions), origin: agent.origin, guard, isImplied: 'idle' });
  if (index === 0) {
    const origin = origins.of(names.all('ModelType')[0] ?? names.all('Module')[0]);
    moves.push({ name: freshName('deadlock', names.actions), origin, guard: isDeadlock, isImplied: 'dead-end' });
  }
  return { ...agent, moves };
}
