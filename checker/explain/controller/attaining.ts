// A controller that plays the strategy behind a number. The number's bounds were verified from that strategy, so the
// controller is verified by running it through every play, and seeing that it does the same.
import { error, InternalFault, Refusal } from '../../base/problem.js';
import { counted, memoryText } from '../../base/wording.js';
import type { Controller, Machine, Mix } from '../../controllers/controller.js';
import { mixOf, movesOf, nextMemory, type Reading } from '../../controllers/run.js';
import { numberIn, sensorsOfAll, valueFor } from '../../controllers/sensors.js';
import { NO_MOVE } from '../../model/admissible-moves.js';
import type { MemoryState } from '../../strategies/strategy.js';
import { keyOfMix, type NumberedMix, type Situation } from '../numbers/optimal-strategy.js';
import { draftsOf, movesByRules, shownMixes } from '../numbers/rules.js';
import { SolvedMeasure } from '../numbers/solved-measure.js';
import type { SolvedProperty } from '../property/solved-property.js';
import { MAX_POSITIONS, tooManyPositions } from './blueprint.js';
import { machineOf } from './build.js';
import { type Conduct, withoutIdleStart } from './walk.js';

/** Mixes that share a rule differ by less than this share of their odds. */
const TOLERANCE = 1e-7;

export function controllerAttaining(solved: SolvedProperty, property: string): Controller {
  const measure = SolvedMeasure.of(solved);
  const { explored, strategy } = measure;
  const { space, query, budget } = explored;
  const refusal = (why: string): Refusal =>
    new Refusal(error('usage', `There is no controller, ${why}.`, query.formulas[measure.formula].origin));
  if (!solved.holds)
    throw refusal('since the property fails. Declare its number as a `value` to get the best there is');
  if (strategy.agents.length === 0) throw refusal('since no agent has a move to choose');
  if (strategy.agents.some((agent) => space.system.agents[agent].isChance))
    throw refusal('since this number takes the moves of chance to be chosen too');

  const conduct = new ConductOfMeasure(measure);
  const machine = machineOf(conduct.plan, conduct.walk(), query.vocabulary, budget);
  verify(machine, measure);
  return { property, machines: [machine] };
}

/** Follows the strategy wherever play can go, also once nothing is left to gain, and notes all that it does. */
class ConductOfMeasure {
  /** For each memory, a situation that has it. */
  private readonly memories: Situation[] = [];
  private readonly mixAt: (situation: Situation) => NumberedMix;
  /** By state, the mix. It is absent if that depends on the play so far. */
  private readonly table: Map<number, NumberedMix> | undefined = new Map();
  private readonly isMixed: boolean = false;

  constructor(private readonly measure: SolvedMeasure) {
    this.mixAt = shownMixes(measure);
    let count = 0;
    for (const [{ state }, mix] of measure.reachable(this.mixAt)) {
      if (++count > MAX_POSITIONS) throw tooManyPositions();
      this.isMixed ||= mix.length > 1;
      if (keyOfMix(this.table?.get(state) ?? mix) !== keyOfMix(mix)) this.table = undefined;
      this.table?.set(state, mix);
    }
  }

  get plan(): Parameters<typeof machineOf>[0] {
    const { explored, strategy } = this.measure;
    return {
      space: explored.space,
      coalition: strategy.agents,
      describe: (memory) => this.describe(this.memories[memory]),
      draftFor: (memory, agent) => draftsOf(this.measure, this.memories[memory])?.[strategy.agents.indexOf(agent)],
    };
  }

  walk(): { conducts: Conduct[]; mixes?: Mix[] } {
    const { measure, memories, table } = this;
    const conducts: Conduct[] = [{ moves: new Map(), updates: new Map() }];
    const [memoryByStage, pending] = [new Map<string, MemoryState>(), [] as [Conduct, Situation][]];
    const [mixes, indexOfMix] = [[] as Mix[], new Map<string, number>()];
    const reach = (from: Conduct, situation: Situation): void => {
      const stage = table ? '' : `${situation.stage} ${situation.step}`;
      if (!memoryByStage.has(stage)) {
        memoryByStage.set(stage, memories.push(situation) - 1);
        conducts.push({ memory: memories.length - 1, moves: new Map(), updates: new Map() });
      }
      const index = 1 + (memoryByStage.get(stage) as MemoryState);
      from.updates.set(situation.state, index);
      if (conducts[index].moves.has(situation.state)) return;
      conducts[index].moves.set(situation.state, []);
      if (pending.push([conducts[index], situation]) > MAX_POSITIONS) throw tooManyPositions();
    };
    for (const start of measure.starts) reach(conducts[0], start);
    for (const [conduct, situation] of pending) {
      const own = table ? table.get(situation.state) : measure.isOpen(situation) ? this.mixAt(situation) : undefined;
      const mix = own ?? this.anyMoveAt(situation);
      const key = keyOfMix(mix);
      if (this.isMixed && !indexOfMix.has(key)) indexOfMix.set(key, mixes.push(exported(measure, mix)) - 1);
      conduct.moves.set(situation.state, this.isMixed ? [indexOfMix.get(key) as number] : [...mix[0].moves]);
      for (const next of measure.after(situation, mix)) reach(conduct, next);
    }
    return { conducts: withoutIdleStart(conducts), ...(this.isMixed && { mixes }) };
  }

  /** Where any move will do, the one that the rules would give makes for no further rule. */
  private anyMoveAt(situation: Situation): NumberedMix {
    const { steps, strategy } = this.measure;
    const [admissible, wanted] = [steps.movesIn(situation.state), movesByRules(this.measure, situation)];
    const moves = strategy.agents.map(
      (agent, member) => admissible[agent].find((move) => move === wanted[member]) ?? admissible[agent][0],
    );
    return [{ moves, odds: 1 }];
  }

  private describe(situation: Situation): string {
    const { strategy } = this.measure;
    const [memory, left] = [strategy.memoryAt(situation), strategy.stepsLeftAt(situation)];
    return memory ? memoryText(memory) : `has ${counted(left ?? 0, 'step')} left`;
  }
}

function exported({ explored, strategy }: SolvedMeasure, mix: NumberedMix): Mix {
  const { agents } = explored.space.system;
  return mix.map(({ moves, odds }) => {
    const named = strategy.agents.flatMap((agent, member) =>
      moves[member] === NO_MOVE ? [] : [[agents[agent].name, agents[agent].moves[moves[member]].name]],
    );
    return { odds, moves: Object.fromEntries(named) };
  });
}

/** Runs the finished machine as a user would, by the names of its inputs and moves. */
function verify(machine: Machine, measure: SolvedMeasure): void {
  const { strategy, steps, explored } = measure;
  const { system, states } = explored.space;
  const sensors = new Map(sensorsOfAll(system).map((sensor) => [sensor.input.name, sensor]));
  const pending = measure.starts.map((situation) => ({ situation, before: 0, isOpen: true }));
  const seen = new Set<string>();
  for (const { situation, before, isOpen: wasOpen } of pending) {
    const { state } = situation;
    const reject = (flaw: string): never => {
      throw new InternalFault(
        `The verifier rejects the controller: ${flaw}, in state ${explored.space.nameOf(state)}.`,
      );
    };
    const valuation = states.valuation(state);
    const read: Reading = (name) => {
      const sensor = sensors.get(name);
      return sensor && valueFor(sensor, numberIn(system, sensor, valuation));
    };
    const memory = nextMemory(machine, before, read) ?? reject('inputs refused');
    const isOpen = wasOpen && measure.isOpen(situation);
    if (seen.size === seen.add(`${measure.keyOf(situation)} ${memory} ${isOpen}`).size) continue;

    const named = mixOf(machine, memory, read) ?? [
      { odds: 1, moves: Object.fromEntries(movesOf(machine, memory, read)) },
    ];
    const mix = named.map(({ odds, moves }) => ({
      odds,
      moves: strategy.agents.map((agent) => {
        const { name, moves: all } = system.agents[agent];
        const move = all.findIndex((each) => each.name === moves[name]);
        return steps.movesIn(state)[agent].includes(move) ? move : reject('inadmissible move');
      }),
    }));
    if (isOpen && !strategy.optionsAt(situation).some((option) => areAlike(option, mix))) reject('worse move');
    for (const next of measure.after(situation, mix)) pending.push({ situation: next, before: memory, isOpen });
    explored.budget.tick(5000);
  }
}

function areAlike(one: NumberedMix, other: NumberedMix): boolean {
  const isAlike = ({ moves, odds }: NumberedMix[number], at: number): boolean =>
    `${moves}` === `${other[at].moves}` && Math.abs(odds - other[at].odds) <= TOLERANCE * odds;
  return one.length === other.length && one.every(isAlike);
}
