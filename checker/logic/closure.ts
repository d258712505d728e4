import type { Coalition } from '../model/system.js';
import { Fairness } from './fairness.js';
import {
  underWith,
  type Definition,
  type FormulaId,
  type Knowledge,
  type Quantified,
  type Query,
  type Temporal,
  type TemporalOperator,
  type Threshold,
  type UniformReading,
} from '../model/formula.js';
import { type Goal, goalOfOperator, goalsOf, toEnforce } from './goal.js';
import { measuredGoalOf, type MeasuredGoal } from './measured-goal.js';
import { DUAL, NodeGraph } from './node-graph.js';
import type { NodeId, UniformTraits } from './nodes.js';
import { admitSteps, STEPS_WRITTEN_OUT, stepsOf, writeOut } from './step-bounds.js';
import { describeStructure, type Structure } from './structure.js';
import { expand } from '../operators/expansion.js';
import { commonKnowledge } from '../operators/knowledge.js';
import { isTemporal, TEMPORAL } from '../operators/temporal.js';

type Uniform = TemporalOperator & { strategies: UniformReading };
type FixpointScope = ReadonlyMap<string, NodeId>;

/** The closure of a query's formulas: negations pushed down, ATL expanded, and equal subformulas shared. */
export class Closure extends NodeGraph {
  /** A node for each formula that was translated. */
  readonly translations = new Map<FormulaId, { node: NodeId; negated: boolean }>();
  /** The nodes that stand for the whole of the formula that they were made for. */
  readonly wholes = new Set<NodeId>();
  /** For each node that a bounded operator was written out to, how many steps it may still take. */
  readonly stepsLeft = new Map<NodeId, number>();
  /** This is present if the query has fairness constraints. */
  readonly fairness: Fairness | undefined;
  /** A fairness constraint itself speaks of all paths, and not only of the fair ones. */
  private isInConstraint = false;
  private readonly structure: Structure[];
  private readonly closedFormulas = new Map<string, NodeId>();
  private readonly measuredGoals = new Map<number, MeasuredGoal>();
  private readonly noteStepsLeft = (node: NodeId, steps: number): NodeId => {
    this.stepsLeft.set(node, steps);
    return node;
  };

  /** Without `shares`, formulas that are written alike stay apart, so that each leads back to its own text. */
  constructor(
    readonly query: Query,
    shares = true,
  ) {
    super(shares);
    this.structure = describeStructure(query.formulas);
    if (!query.fairness?.length) return;
    this.fairness = new Fairness(query.fairness, {
      connectives: (negated, profile) => this.connectives(negated, [], profile),
      constraint: (formula, negated) => this.constraint(formula, negated),
      noteStepsLeft: this.noteStepsLeft,
    });
  }

  /** The node for a property. A state without a fair path is beyond question, so the node holds there. */
  add(formula: FormulaId): NodeId {
    const node = this.addPart(formula);
    this.expanding = { formula, negated: false };
    return this.fairness ? this.junction('or', false, [this.fairness.fairStates(true), node]) : node;
  }

  /** The node for a formula without free variables, which makes no exception for unfair states. */
  addPart(formula: FormulaId): NodeId {
    return this.translate(formula, false, new Map());
  }

  /** The node for a quantifier without free variables, read with uniform strategies however it is written. */
  addUniform(id: FormulaId, strategies: UniformReading): NodeId {
    const formula = { ...(this.query.formulas[id] as Temporal | Quantified), strategies };
    this.expanding = { formula: id, negated: false };
    return formula.kind === 'quantifier'
      ? this.quantifier(formula, false)
      : this.temporal(formula, id, false, new Map());
  }

  /** The goal of a measure, once it or one that is written alike has been translated. */
  goalOf(formula: FormulaId): MeasuredGoal | undefined {
    return this.measuredGoals.get(this.structure[formula].identity);
  }

  private translate(id: FormulaId, negated: boolean, scope: FixpointScope): NodeId {
    const { identity, freeVariables } = this.structure[id];
    const key = `${this.shares ? identity : id} ${negated} ${this.isInConstraint}`;
    const outer = this.expanding;
    this.expanding = { formula: id, negated };
    const node = this.closedFormulas.get(key) ?? this.nodeFor(id, negated, scope);
    this.expanding = outer;
    if (freeVariables.size === 0) this.closedFormulas.set(key, node);
    this.translations.set(id, { node, negated });
    if (this.sources[node].formula === id) this.wholes.add(node);
    return node;
  }

  private nodeFor(id: FormulaId, negated: boolean, scope: FixpointScope): NodeId {
    const formula = this.query.formulas[id];
    if (formula.condition !== undefined) {
      return this.intern({ kind: 'condition', expression: formula.condition, negated, operands: [] });
    }
    if (isTemporal(formula)) return this.temporal(formula, id, negated, scope);
    const same = (operand: FormulaId): NodeId => this.translate(operand, negated, scope);
    const opposite = (operand: FormulaId): NodeId => this.translate(operand, !negated, scope);
    switch (formula.kind) {
      case 'atom':
        throw new Error('An atom must have a condition');
      case 'variable':
        return boundIn(scope, formula.name);
      case 'with':
        return same(formula.operands[0]);
      case 'measure':
      case 'calculation':
        return this.number(id, undefined, false);
      case 'threshold':
        return this.number(underWith(this.query.formulas, formula.operands[0]), formula, negated);
      case 'not':
        return opposite(formula.operands[0]);
      case 'and':
      case 'or':
        return this.junction(formula.kind, negated, formula.operands.map(same));
      case 'implies':
        return this.junction('or', negated, [opposite(formula.operands[0]), same(formula.operands[1])]);
      case 'iff': {
        const [left, right] = formula.operands;
        const forwards = this.junction('or', negated, [opposite(left), same(right)]);
        const backwards = this.junction('or', negated, [opposite(right), same(left)]);
        return this.junction('and', negated, [forwards, backwards]);
      }
      case 'mu':
      case 'nu':
        return this.fixpoint(formula.kind, negated, this.bindersOf(id, scope), (self) =>
          this.translate(formula.operands[0], negated, new Map(scope).set(formula.name, self)),
        );
      case 'knows':
        return this.knowledge(formula, id, negated, scope);
      case 'quantifier':
        return this.quantifier(formula, negated);
      case 'path':
        throw new Error('A path formula has no value in a state');
    }
  }

  private temporal(formula: Temporal, id: FormulaId, negated: boolean, scope: FixpointScope): NodeId {
    const binders = this.bindersOf(id, scope);
    const writtenOut = STEPS_WRITTEN_OUT[this.shares ? 'toCheck' : 'toExplain'].value;
    const { window } = formula;
    if (window && stepsOf(window) > writtenOut && !isUniform(formula)) {
      const isPlain = window.first === 0 && formula.operands.length === 1;
      if (isPlain && binders.length === 0 && (!this.fairness || this.isInConstraint))
        return this.within(formula, window.last, negated);
      admitSteps(window, 'here', formula.origin);
    }
    const operands = formula.operands.map((operand) => this.translate(operand, negated, scope));
    // The fair until is defined by two goals, and one uniform strategy has to meet both.
    const isSplit = isUniform(formula) && formula.kind === 'until' && this.fairness && !this.isInConstraint;
    return formula.definition && !isSplit
      ? this.defined(formula.definition, operands, negated, binders, formula.strategies)
      : this.overFairPaths(formula, operands, negated, binders);
  }

  /** To keep something up for some steps is to prevent its opposite within them. */
  private within({ kind, modality, coalition, profile, operands }: Temporal, steps: number, negated: boolean): NodeId {
    const isDual = kind === 'always';
    const goal = { modality: isDual ? DUAL[modality] : modality, coalition, profile, steps };
    const target = this.translate(operands[0], isDual, new Map());
    return this.create({ kind: 'within', goal, negated: negated !== isDual, atoms: [target], operands: [] });
  }

  /** Measures that are written alike have one goal, so that the number is worked out once for all their tests. */
  private number(id: FormulaId, test: Threshold | undefined, negated: boolean): NodeId {
    const calculation = this.query.formulas[id];
    if (calculation.kind === 'calculation') {
      const atoms = calculation.operands.map((operand) => this.addPart(operand));
      return this.create({ kind: 'calculation', calculation, test, negated, atoms, operands: [] });
    }
    const { identity } = this.structure[id];
    const goal = this.measuredGoals.get(identity) ?? measuredGoalOf(this.query, id);
    this.measuredGoals.set(identity, goal);
    const atoms = goal.path.atoms.map((atom) => this.addPart(atom));
    return this.create({ kind: 'measure', goal, test, negated, atoms, operands: [] });
  }

  private quantifier(formula: Quantified, isNegated: boolean): NodeId {
    const { query, isInConstraint } = this;
    const fairness = isInConstraint ? undefined : this.fairness;
    const constraints = (fairness && query.fairness) ?? [];
    const { goals, denies } = goalsOf(query, formula, constraints);
    const negated = isNegated !== denies;
    const parts = goals.map((goal) => {
      const atoms = goal.atoms.map((atom) =>
        constraints.includes(atom) ? this.constraint(atom, false) : this.addPart(atom),
      );
      // A path that ends is unfair, but a coalition that cannot move would lose.
      const unfair =
        goal.coalition.length > 0
          ? fairness?.fairStates((goal.modality === 'enforce') !== negated, [], goal.profile)
          : undefined;
      const perfect = this.create({ kind: 'quantifier', goal, negated, atoms, unfair, operands: [] });
      if (!isUniform(formula)) return perfect;
      return this.uniform(
        goal,
        negated,
        { reading: formula.strategies, atoms, perfect, isOneOperator: false },
        fairness,
      );
    });
    return this.junction('or', negated, parts);
  }

  private uniform(goal: Goal, isNegated: boolean, traits: UniformTraits, fairness: Fairness | undefined): NodeId {
    const [negated, unfair] = [isNegated !== (goal.modality === 'allow'), fairness?.fairStates(true, [], goal.profile)];
    return this.create({ kind: 'uniform', goal: toEnforce(goal), negated, unfair, ...traits, operands: [] });
  }

  private uniformOperator(operator: Uniform, operands: NodeId[], negated: boolean, fairness?: Fairness): NodeId {
    const { strategies: reading, ...plain } = operator;
    const perfect = this[fairness ? 'overFairPaths' : 'overAllPaths'](plain, operands, negated, []);
    const constraints = ((fairness && this.query.fairness) ?? []).map((formula) => this.constraint(formula, false));
    const goal = goalOfOperator(operator, operands.length, negated, constraints.length);
    const atoms = [...operands, ...constraints];
    return this.uniform(goal, negated, { reading, atoms, perfect, isOneOperator: true }, fairness);
  }

  /** The node for a fairness constraint. */
  constraint(formula: FormulaId, negated: boolean): NodeId {
    this.isInConstraint = true;
    try {
      return this.translate(formula, negated, new Map());
    } finally {
      this.isInConstraint = false;
    }
  }

  private defined(
    definition: Definition,
    operands: NodeId[],
    negated: boolean,
    binders: NodeId[],
    strategies?: UniformReading,
  ): NodeId {
    if (definition.kind === 'operand') return operands[definition.position];
    if (!('parts' in definition)) {
      if (!this.fairness) throw new Error('Only a query with constraints has unfair states');
      return this.fairness.fairStates(negated !== (definition.kind === 'unfair'));
    }
    const parts = definition.parts.map((part) => this.defined(part, operands, negated, binders, strategies));
    if ('paths' in definition) {
      const operator = { ...definition, strategies };
      return this[definition.paths === 'all' ? 'overAllPaths' : 'overFairPaths'](operator, parts, negated, binders);
    }
    if (definition.kind !== 'somewhere') return this.junction(definition.kind, negated, parts);
    // An observer who sees nothing can rule out no state.
    return this.intern({ kind: negated ? 'knows' : 'considers', agents: [], operands: parts });
  }

  private overFairPaths(operator: TemporalOperator, operands: NodeId[], negated: boolean, binders: NodeId[]): NodeId {
    if (!this.fairness || this.isInConstraint) return this.overAllPaths(operator, operands, negated, binders);
    if (isUniform(operator)) return this.uniformOperator(operator, operands, negated, this.fairness);
    return this.fairness.temporal(operator, operands, negated, (each) =>
      this.connectives(each, binders, operator.profile),
    );
  }

  private overAllPaths(operator: TemporalOperator, operands: NodeId[], negated: boolean, binders: NodeId[]): NodeId {
    if (isUniform(operator)) return this.uniformOperator(operator, operands, negated);
    const kind = negated ? DUAL[operator.modality] : operator.modality;
    const { coalition, profile } = operator;
    const next = (operand: NodeId): NodeId => this.intern({ kind, coalition, profile, operands: [operand] });
    const logic = { ...this.connectives(negated, binders), next };
    const unbounded = (): NodeId => expand(TEMPORAL[operator.kind].expansion, operands, logic);
    if (!operator.window) return unbounded();
    return writeOut(operator.kind, operator.window, operands, { ...logic, unbounded }, this.noteStepsLeft);
  }

  private knowledge(
    { mode, agents, operands }: Knowledge,
    id: FormulaId,
    negated: boolean,
    scope: FixpointScope,
  ): NodeId {
    const fact = this.translate(operands[0], negated, scope);
    const { and, or, nu } = this.connectives(negated, this.bindersOf(id, scope));
    // Nobody learns a plan because it is followed, so these are the fair states of the whole model, even under `with`.
    const unfair = this.fairness && !this.isInConstraint ? [this.fairness.fairStates(!negated)] : [];
    const pooled = (pool: Coalition, operand: NodeId): NodeId =>
      this.intern({ kind: negated ? 'considers' : 'knows', agents: pool, operands: [or(...unfair, operand)] });
    const everyone = (operand: NodeId): NodeId =>
      this.junction(
        'and',
        negated,
        agents.map((agent) => pooled([agent], operand)),
      );
    switch (mode) {
      case 'distributed':
        return pooled(agents, fact);
      case 'everyone':
        return everyone(fact);
      case 'common':
        return commonKnowledge(fact, everyone, { and, nu });
    }
  }

  /** The fixpoints of a formula's free variables. */
  private bindersOf(id: FormulaId, scope: FixpointScope): NodeId[] {
    return [...this.structure[id].freeVariables].map((name) => boundIn(scope, name));
  }
}

/** The empty coalition has just one strategy, which is uniform. */
function isUniform<Each extends TemporalOperator | Quantified>(
  operator: Each,
): operator is Each & { strategies: UniformReading } {
  return operator.strategies !== undefined && operator.coalition.length > 0;
}

function boundIn(scope: FixpointScope, name: string): NodeId {
  const binder = scope.get(name);
  if (binder === undefined) throw new Error(`The fixpoint variable ${name} is unbound`);
  return binder;
}
