import type { Budget } from '../base/budget.js';
import { admit } from './automaton.js';
import type { ConditionValuation } from './derivatives.js';
import { type Diagram, Diagrams, FALSE, not, TRUE } from './diagrams.js';
import { type Ltl, type LtlBuilder, operandsOf } from './ltl.js';
import { subformulas } from './rewriting.js';

/** This limits the cases of all states together, before those with the same step are joined. */
const MAX_CASES = 50_000;
const WORK_PER_QUESTION = 200;

interface Cover {
  cubes: Ltl[][];
  diagram: Diagram;
}

/** Sets of letters, as formulas without temporal operators. */
export class Labels {
  readonly diagrams: Diagrams;
  private readonly shortest = new Map<Diagram, Ltl>();
  private cases = 0;

  constructor(
    private readonly ltl: LtlBuilder,
    private readonly budget: Budget,
  ) {
    this.diagrams = new Diagrams(budget);
  }

  /** Labels each step that `stepOn` gives for some letter. It is run once for each way to answer what it asks. */
  edges<Step>(
    stepOn: (valuation: ConditionValuation) => Step,
    keyOf: (step: Step) => string,
  ): (Step & { label: Ltl })[] {
    const { diagrams } = this;
    const found = new Map<string, { step: Step; cases: Ltl[] }>();
    const untried: Ltl[][] = [[]];
    for (let assumed = untried.pop(); assumed; assumed = untried.pop()) {
      admit(++this.cases, MAX_CASES, 'edges');
      const answers = assumed;
      let letters = answers.reduce((all, answer) => diagrams.and(all, diagrams.ofCondition(answer)), TRUE);
      const step = stepOn((condition) => {
        this.budget.tick(WORK_PER_QUESTION);
        const satisfying = diagrams.and(letters, diagrams.ofCondition(condition));
        if (satisfying === FALSE || satisfying === letters) return satisfying === letters;
        untried.push([...answers, condition.negation]);
        answers.push(condition);
        letters = satisfying;
        return true;
      });
      const key = keyOf(step);
      if (!found.has(key)) found.set(key, { step, cases: [] });
      found.get(key)!.cases.push(this.ltl.and(answers));
    }
    return [...found.values()].map(({ step, cases }) => ({ ...step, label: this.union(cases) }));
  }

  /** The disjunction of labels, as an irredundant sum of products unless that is longer. */
  union(labels: Ltl[]): Ltl {
    const plain = this.ltl.or(labels);
    const diagram = this.diagrams.ofCondition(plain);
    let label = this.shortest.get(diagram);
    if (!label) {
      const size = subformulas([plain]).reduce((sum, part) => sum + operandsOf(part).length, 1);
      const cubes = this.cover(diagram, diagram, size)?.cubes;
      label = cubes && cubes.flat().length <= size ? this.ltl.or(cubes.map((cube) => this.ltl.and(cube))) : plain;
      this.shortest.set(diagram, label);
    }
    return label;
  }

  /** Finds at most `room` products whose sum lies between two functions, by the method of Minato and Morreale. */
  private cover(lower: Diagram, upper: Diagram, room: number): Cover | undefined {
    if (lower === FALSE) return { cubes: [], diagram: FALSE };
    if (room <= 0) return undefined;
    if (upper === TRUE) return { cubes: [[]], diagram: TRUE };
    this.budget.tick(WORK_PER_QUESTION);
    const { diagrams } = this;
    const top = Math.max(diagrams.top(lower), diagrams.top(upper));
    const [lower0, lower1] = [false, true].map((value) => diagrams.branch(lower, top, value));
    const [upper0, upper1] = [false, true].map((value) => diagrams.branch(upper, top, value));
    const low = this.cover(diagrams.and(lower0, not(upper1)), upper0, room);
    const high = low && this.cover(diagrams.and(lower1, not(upper0)), upper1, room - low.cubes.length);
    if (!high) return undefined;
    const left = diagrams.or(diagrams.and(lower0, not(low.diagram)), diagrams.and(lower1, not(high.diagram)));
    const both = this.cover(left, diagrams.and(upper0, upper1), room - low.cubes.length - high.cubes.length);
    if (!both) return undefined;
    const atom = this.ltl.atom(top);
    for (const cube of low.cubes) cube.push(atom.negation);
    for (const cube of high.cubes) cube.push(atom);
    return {
      cubes: [...low.cubes, ...high.cubes, ...both.cubes],
      diagram: diagrams.or(diagrams.node(top, low.diagram, high.diagram), both.diagram),
    };
  }
}
