import type { Budget } from '../base/budget.js';
import { SequenceTable } from '../base/collections/sequence-table.js';
import {
  admit,
  type Edge,
  MAX_AUTOMATON_STATES,
  type Obligations,
  type ParityAutomaton,
  type Step,
} from './automaton.js';
import { Derivatives, memoized, type Meter, type ConditionValuation } from './derivatives.js';
import { type Diagram, Diagrams, isConstant, TRUE } from './diagrams.js';
import { Labels } from './labels.js';
import { conjunctsOf, holds, type Letter, type Ltl, LtlBuilder } from './ltl.js';
import { FormulaMonitor } from './monitor.js';
import { normalForm } from './normal-form.js';
import { substitute } from './rewriting.js';
import { ZielonkaTrees } from './zielonka-tree.js';

/** A phase costs far more than a state, so this lower limit keeps a refusal quick. */
const MAX_PHASES = 10_000;
const WORK_PER_STEP = 200;
const WORK_PER_MONITOR = 50;
const UNMETERED: Meter = { tick() {} };

/** A deterministic parity automaton for the formula, of which only the initial state is built so far. */
export function parityAutomaton(ltl: LtlBuilder, formula: Ltl, budget: Budget): ParityAutomaton {
  return new MonitorProduct(ltl, formula, budget);
}

/** What is left of the Boolean combination of the monitors, after some have reached a verdict. */
interface Phase {
  /** The combination, as a formula whose atoms are the numbers of monitors. */
  readonly combination: Ltl;
  readonly diagram: Diagram;
  /** The monitors that still matter and have states. */
  readonly running: readonly number[];
  /** The condition under which a run that stays in the phase accepts. Such a run refutes no safety formula. */
  readonly acceptance: Diagram;
  readonly rootPriority: number;
}

/**
 * Runs a monitor for each part of the normal form, side by side, and a Zielonka tree on their marks, as in Luttenberger,
 * Meyer and Sickert, "Practical synthesis of reactive systems from LTL specifications via parity games" (2020).
 */
class MonitorProduct implements ParityAutomaton {
  readonly initial: number;
  readonly maxPriority: number;
  private readonly monitors: FormulaMonitor[] = [];
  private readonly combinations = new LtlBuilder();
  private readonly diagrams: Diagrams;
  private readonly trees: ZielonkaTrees;
  private readonly labels: Labels;
  private readonly phases = new Map<Diagram, Phase>();
  /** The phase that follows from a phase and some verdicts. */
  private readonly laterPhases = new Map<string, Phase>();
  /** A state is its phase's diagram, the states of the phase's running monitors, and a path in its tree. */
  private readonly states = new SequenceTable();
  private scratch = new Int32Array(16);
  /** During a step, these hold each monitor's new state, and whether it marks the step. */
  private readonly targets: Int32Array;
  private readonly marks: Uint8Array;

  constructor(
    private readonly ltl: LtlBuilder,
    formula: Ltl,
    private readonly budget: Budget,
  ) {
    this.diagrams = new Diagrams(budget);
    this.trees = new ZielonkaTrees(this.diagrams, budget);
    this.labels = new Labels(ltl, budget);
    const whole = this.combine(normalForm(ltl, formula, budget));
    const combination = this.settle(whole, (monitor) => this.monitors[monitor].states[0].verdict);
    this.targets = new Int32Array(this.monitors.length);
    this.marks = new Uint8Array(this.monitors.length);
    const isColour = (monitor: number): boolean => !this.monitors[monitor].formula.isSafety;
    this.maxPriority = this.trees.maxPriority(this.diagrams.ofCondition(combination), isColour);
    this.initial = this.enter(this.phaseOf(combination));
  }

  get stateCount(): number {
    return this.states.size;
  }

  verdict(state: number): boolean | undefined {
    const diagram = this.states.items.data[this.states.starts.data[state]];
    return isConstant(diagram) ? diagram === TRUE : undefined;
  }

  step(state: number, letter: Letter): Step {
    return this.stepOn(state, (condition) => holds(condition, letter));
  }

  edges(state: number): Edge[] {
    return this.labels.edges(
      (valuation) => this.stepOn(state, valuation),
      ({ target, priority }) => `${target},${priority}`,
    );
  }

  obligations(state: number): Obligations {
    const [diagram, ...rest] = this.states.get(state);
    const { combination, running, acceptance } = this.phases.get(diagram)!;
    const current = this.monitors.map((monitor) => monitor.states[0]);
    running.forEach((monitor, index) => (current[monitor] = this.monitors[monitor].states[rest[index]]));
    const demand = (part: Ltl): Ltl | undefined => {
      if (part.kind === 'atom') return part.isNegated ? current[part.atom].rest.negation : current[part.atom].rest;
      return 'operands' in part ? undefined : this.ltl.constant(part.kind === 'true');
    };
    const rounds = this.trees.awaited(acceptance, rest.slice(running.length)).map((monitor) => current[monitor].round);
    return {
      owed: conjunctsOf(substitute(this.ltl, combination, demand, UNMETERED)),
      awaited: [...new Set(rounds.flatMap(conjunctsOf))],
    };
  }

  private stepOn(state: number, valuation: ConditionValuation): Step {
    const { monitors, targets, marks } = this;
    const items = this.states.items.data;
    const end = this.states.starts.data[state + 1];
    let at = this.states.starts.data[state];
    const phase = this.phases.get(items[at++])!;
    this.budget.tick(WORK_PER_STEP + WORK_PER_MONITOR * (end - at));
    let verdicts: Map<number, boolean> | undefined;
    for (const monitor of phase.running) {
      const { target, isMarked } = monitors[monitor].step(items[at++], valuation);
      targets[monitor] = target;
      marks[monitor] = Number(isMarked);
      const { verdict } = monitors[monitor].states[target];
      if (verdict !== undefined) (verdicts ??= new Map()).set(monitor, verdict);
    }
    if (verdicts) {
      const later = this.phaseAfter(phase, verdicts);
      return { target: this.enter(later), priority: later.rootPriority };
    }
    const path: number[] = [];
    while (at < end) path.push(items[at++]);
    const depth = this.trees.advance(phase.acceptance, path, (monitor) => {
      const { recurring } = monitors[monitor];
      return recurring ? valuation(recurring) : marks[monitor] === 1;
    });
    return { target: this.stateOf(phase, path), priority: phase.rootPriority - depth };
  }

  private enter(phase: Phase): number {
    const path: number[] = [];
    this.trees.descend(phase.acceptance, path, () => false);
    return this.stateOf(phase, path);
  }

  private stateOf({ diagram, running }: Phase, path: readonly number[]): number {
    const length = 1 + running.length + path.length;
    if (length > this.scratch.length) this.scratch = new Int32Array(2 * length);
    const { scratch } = this;
    let at = 0;
    scratch[at++] = diagram;
    for (const monitor of running) scratch[at++] = this.targets[monitor];
    for (const taken of path) scratch[at++] = taken;
    const state = this.states.intern(scratch, 0, length);
    admit(state + 1, MAX_AUTOMATON_STATES, 'states');
    return state;
  }

  private phaseAfter(phase: Phase, verdicts: Map<number, boolean>): Phase {
    const key = `${phase.diagram}:${[...verdicts]}`;
    let later = this.laterPhases.get(key);
    if (!later) {
      later = this.phaseOf(this.settle(phase.combination, (monitor) => verdicts.get(monitor)));
      this.laterPhases.set(key, later);
    }
    return later;
  }

  private phaseOf(combination: Ltl): Phase {
    const { diagrams, monitors, maxPriority } = this;
    const diagram = diagrams.ofCondition(combination);
    let phase = this.phases.get(diagram);
    if (!phase) {
      admit(this.phases.size + 1, MAX_PHASES, 'combinations of goals that are met or missed');
      const relevant = new Set(diagrams.nodesOf(diagram).map((node) => diagrams.top(node)));
      const acceptance = diagrams.restrict(diagram, (monitor) => monitors[monitor].formula.isSafety || undefined);
      const fitsMaximum = this.trees.isAccepting(acceptance) === (maxPriority % 2 === 0);
      phase = {
        combination: this.settle(combination, (monitor) => (relevant.has(monitor) ? undefined : true)),
        diagram,
        running: [...relevant].filter((monitor) => !monitors[monitor].recurring),
        acceptance,
        rootPriority: fitsMaximum ? maxPriority : maxPriority - 1,
      };
      this.phases.set(diagram, phase);
    }
    return phase;
  }

  private settle(combination: Ltl, verdictOf: (monitor: number) => boolean | undefined): Ltl {
    const settled = (part: Ltl): Ltl | undefined => {
      if (part.kind !== 'atom') return undefined;
      const verdict = verdictOf(part.atom);
      return verdict === undefined ? part : this.combinations.constant(verdict !== part.isNegated);
    };
    return substitute(this.combinations, combination, settled, this.budget);
  }

  /** Makes the monitors for a normal form. A reachability or persistence formula is watched through its negation. */
  private combine(normal: Ltl): Ltl {
    const { ltl, combinations, budget } = this;
    const derivatives = new Derivatives(ltl, budget);
    const watch = memoized(budget, (formula) =>
      combinations.atom(this.monitors.push(new FormulaMonitor(formula, ltl, derivatives, budget)) - 1),
    );
    const visit: (formula: Ltl) => Ltl = memoized(budget, (formula) => {
      if (formula.kind === 'or') return visit(formula.negation).negation;
      if (formula.isSafety) return watch(formula);
      if (formula.kind !== 'and') {
        return formula.isRecurrence && !formula.isReachability ? watch(formula) : watch(formula.negation).negation;
      }
      // One monitor serves all the safety conjuncts, since what one demands often covers what another does.
      const safety = ltl.and(formula.operands.filter((conjunct) => conjunct.isSafety));
      return combinations.and([safety, ...formula.operands.filter((conjunct) => !conjunct.isSafety)].map(visit));
    });
    return visit(normal);
  }
}
