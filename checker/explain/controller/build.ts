// From a strategy to a controller that does the same.
import type { Budget } from '../../base/budget.js';
import type { Machine, MachineMemory, Mix } from '../../controllers/controller.js';
import { ReachableInputs } from '../../controllers/reachable.js';
import { type Sensor, sensorsOf, sensorsOfAll } from '../../controllers/sensors.js';
import { NO_MOVE } from '../../model/admissible-moves.js';
import type { Vocabulary } from '../../model/vocabulary.js';
import type { MemoryState } from '../../strategies/strategy.js';
import { type Clause, firstMove } from '../rules/tests.js';
import type { Blueprint } from './blueprint.js';
import type { Case } from './decision-tree.js';
import { fitRules } from './fitting.js';
import { Lexicon } from './lexicon.js';
import { type Conduct, walk } from './walk.js';

/** The conditions use the `vocabulary` where they can, and else the names of the inputs. */
export function buildMachines(blueprint: Blueprint, vocabulary: Vocabulary | undefined, budget: Budget): Machine[] {
  const { space, coalition, isUniform } = blueprint;
  const builderFor = (members: number[], sensors: Sensor[]): MachineBuilder =>
    new MachineBuilder(blueprint, members, new Lexicon(sensors, space, vocabulary), budget);
  const [everyone, sensors] = [[...coalition.keys()], sensorsOfAll(space.system)];
  const declared = sensors.filter(({ input }) => !input.recordsFairness);
  const builders = isUniform
    ? coalition.map((agent, member) => builderFor([member], sensorsOf(space.system, agent)))
    : [builderFor(everyone, declared)];
  const conducts = walk(
    blueprint,
    (memory, member, state) => builders[isUniform ? member : 0].draftMove(memory, member, state),
    budget,
  );
  // The user has to work out for a controller what the last step has met, so it asks only if it has to.
  if (!isUniform && declared.length < sensors.length && !builders[0].seesEnough(conducts))
    return [builderFor(everyone, sensors).build(conducts)];
  return builders.map((builder) => builder.build(conducts));
}

/** All that it takes to turn what a strategy does into a machine. */
type Plan = Pick<Blueprint, 'space' | 'coalition' | 'describe' | 'draftFor'>;

/** One machine for a coalition that sees everything. With `mixes`, the one move of each conduct is an index into them. */
export function machineOf(
  plan: Plan,
  { conducts, mixes }: { conducts: readonly Conduct[]; mixes?: Mix[] },
  vocabulary: Vocabulary | undefined,
  budget: Budget,
): Machine {
  const lexicon = new Lexicon(sensorsOfAll(plan.space.system), plan.space, vocabulary);
  return new MachineBuilder(plan, [...plan.coalition.keys()], lexicon, budget).build(conducts, mixes);
}

class MachineBuilder {
  private readonly drafts = new Map<string, readonly Clause[]>();

  /** `members` are places in the coalition. */
  constructor(
    private readonly blueprint: Plan,
    private readonly members: readonly number[],
    private readonly lexicon: Lexicon,
    private readonly budget: Budget,
  ) {}

  draftMove(memory: MemoryState, member: number, state: number): number | undefined {
    return firstMove(this.draftOf(memory, member), this.lexicon.rowOf(state));
  }

  /** Whether the inputs tell apart all states in which the strategy does different things. */
  seesEnough(conducts: readonly Conduct[]): boolean {
    const isByInputs = (table: ReadonlyMap<number, unknown>): boolean => {
      const readings = [...table].map(
        ([state, outcome]) => [`${this.lexicon.readingOf(state)}`, `${outcome}`] as const,
      );
      const outcomes = new Map(readings);
      return readings.every(([reading, outcome]) => outcomes.get(reading) === outcome);
    };
    return conducts.every(({ moves, updates }) => isByInputs(moves) && isByInputs(updates));
  }

  build(conducts: readonly Conduct[], mixes?: Mix[]): Machine {
    const { blueprint, lexicon, members, budget } = this;
    const { coalition, space } = blueprint;
    const reachable = new ReachableInputs(lexicon.sensors, budget);
    const memories = conducts.map((conduct): MachineMemory => ({
      description: this.describe(conduct, conducts.length),
      reachable: reachable.add([...conduct.updates.keys()].map((state) => lexicon.readingOf(state))),
      updates: fitRules({ cases: this.casesOf(conduct.updates, (next) => next) }, lexicon, (next) => next, budget),
      plays: conduct.memory === undefined || mixes ? [] : members.map((member) => this.playOf(conduct, member)),
      ...(conduct.memory !== undefined && mixes && { draws: this.drawsOf(conduct) }),
    }));
    return {
      agents: members.map((member) => space.system.agents[coalition[member]].name),
      inputs: lexicon.sensors.map(({ input }) => input),
      definitions: lexicon.definitions,
      memories,
      ...(mixes && { mixes }),
      reachable: reachable.nodes,
    };
  }

  private describe({ memory }: Conduct, count: number): string {
    if (memory === undefined) return 'has not begun';
    return count === 1 ? 'needs no memory' : (this.blueprint.describe?.(memory) ?? `has memory ${memory}`);
  }

  private playOf({ memory, moves }: Conduct, member: number): MachineMemory['plays'][number] {
    const { space, coalition } = this.blueprint;
    const agent = space.system.agents[coalition[member]];
    const table = {
      cases: this.casesOf(moves, (joint) => joint[member]),
      draft: this.draftOf(memory as MemoryState, member),
    };
    const nameOf = (move: number): string | null => (move === NO_MOVE ? null : agent.moves[move].name);
    return { agent: agent.name, rules: fitRules(table, this.lexicon, nameOf, this.budget) };
  }

  private drawsOf({ moves }: Conduct): MachineMemory['draws'] {
    return fitRules({ cases: this.casesOf(moves, ([mix]) => mix) }, this.lexicon, (mix) => mix, this.budget);
  }

  private casesOf<Entry>(table: ReadonlyMap<number, Entry>, outcomeOf: (entry: Entry) => number): Case[] {
    this.budget.tick(1000 * table.size);
    return [...table].map(([state, entry]) => ({ row: this.lexicon.rowOf(state), outcome: outcomeOf(entry) }));
  }

  /** It is empty if there is none, or if it speaks of what the machine cannot work out. */
  private draftOf(memory: MemoryState, member: number): readonly Clause[] {
    const { blueprint, lexicon, drafts } = this;
    const key = `${memory} ${member}`;
    if (!drafts.has(key)) {
      const draft = blueprint.draftFor(memory, blueprint.coalition[member]) ?? [];
      const columns = draft.flatMap(({ tests }) => tests.flatMap(({ column, other = column }) => [column, other]));
      drafts.set(key, columns.every((column) => lexicon.usable.includes(column)) ? draft : []);
    }
    return drafts.get(key) as readonly Clause[];
  }
}
