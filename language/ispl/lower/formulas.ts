import { print, quoted } from '../../../checker/logic/notation.js';
import type { Definition, Formula, FormulaId, FormulaShape, TemporalOperator } from '../../../checker/model/formula.js';
import type { Coalition } from '../../../checker/model/system.js';
import { knowledgeSpelt } from '../../../checker/operators/knowledge.js';
import { isTemporal, type TemporalSpelling, temporalSpelt } from '../../../checker/operators/temporal.js';
import {
  FormulaBuilder,
  LONGEST_TEXT,
  type Operand,
  type Quantifier,
  type Written,
} from '../../common/formula-builder.js';
import { textOf } from '../../common/origins.js';
import { refuse } from '../../common/problems.js';
import { readingOf } from '../../common/subscripts.js';
import { quote } from '../../common/wording.js';
import type { Strategies } from '../../source.js';
import type * as ast from '../generated/ast.js';
import { overInfinitePaths, underFairness, underOverflow } from './definitions.js';
import type { IsplLayout } from './layout.js';
import { Grouping, type Logic, type Phrase, type Prefix } from './phrases.js';
import { readSentence } from './strategy-logic.js';
import type { FormulaTerms } from './terms.js';

/** An observer who sees nothing knows just what holds in every state. */
const EVERYWHERE = { kind: 'knows', mode: 'distributed', agents: [] as Coalition } as const;

const ALL_PATHS: Quantifier = { modality: 'enforce', coalition: [] };
const SOME_PATH: Quantifier = { modality: 'allow', coalition: [] };

/** What an atom names, however it is spelled: a proposition, a constant, or the colour of an agent by its index. */
type AtomName = ast.Proposition | boolean | `${'red' | 'green'} ${number}`;

/** Where a formula stands. */
interface FormulaContext {
  /** An odd number of negations lie above. */
  isNegated: boolean;
  /** Only connectives and temporal operators lie between it and a path quantifier. */
  isOnPath: boolean;
}

/** Checks and lowers formulas, keeping their structure. */
export class IsplFormulaLowering {
  readonly formulas: Formula[];
  private readonly builder: FormulaBuilder;
  private readonly negatedAt = new Map<ast.Fixpoint, boolean>();
  private readonly atomNames = new WeakMap<Formula, AtomName>();
  private readonly constraintAtoms = new Set<AtomName | undefined>();
  private isInConstraint = false;
  /** How the operators of the formula at hand group. */
  private grouping!: Grouping;

  /**
   * `mayOverflow` says that some assignment may leave its range. `deciders` are the agents whose moves may make a
   * difference.
   */
  constructor(
    private readonly terms: FormulaTerms,
    private readonly mayOverflow: boolean,
    private readonly deciders: ReadonlySet<number>,
    private readonly strategies: Strategies | undefined,
  ) {
    this.builder = new FormulaBuilder(terms.builder, terms.layout.origins, terms.layout.limits);
    this.formulas = this.builder.formulas;
  }

  /** The constraints come before the properties, whose meaning depends on them. */
  lowerConstraint(node: ast.Formula): FormulaId {
    this.isInConstraint = true;
    try {
      return this.lower(node);
    } finally {
      this.isInConstraint = false;
    }
  }

  lower(node: ast.Formula, logic?: Logic): FormulaId {
    const { layout } = this.terms;
    this.grouping = new Grouping(logic, layout.limits, (operand, connective) =>
      warnOfOverreach(layout, operand, connective),
    );
    return this.closed(node, false);
  }

  /** Lowers a state formula. In `LTL`, a property and what is known have an unwritten `A`. */
  private closed(node: ast.Formula, isNegated: boolean): FormulaId {
    const phrase = this.grouping.group(node);
    if (this.grouping.logic !== 'LTL') return this.phrase(phrase, { isNegated, isOnPath: false });
    return this.overPaths(ALL_PATHS, phrase, isNegated, { first: node });
  }

  private phrase(bracketed: Phrase, position: FormulaContext): FormulaId {
    const { builder } = this;
    const phrase = this.grouping.withoutBrackets(bracketed);
    const written = { first: phrase.first, last: phrase.last };
    if (phrase.kind === 'primary') return this.primary(phrase.node, position.isNegated);
    if (phrase.kind === 'prefix') return this.prefixed(phrase.node, phrase.operand, position, written);
    const { kind, operands: parts } = phrase;
    if (kind === 'U') return this.path('U', parts, position, written);
    const operands = parts.map(
      (part, at) => () => this.phrase(part, kind === '->' && at < parts.length - 1 ? negated(position) : position),
    );
    if (kind !== '->') return builder.junction(kind, operands, written);
    return builder.implication(operands, (at) => ({ first: parts[at].first, last: phrase.last }));
  }

  private primary(node: Extract<Phrase, { kind: 'primary' }>['node'], isNegated: boolean): FormulaId {
    const { terms, builder } = this;
    const written = { first: node };
    switch (node.$type) {
      case 'BracketedFormula':
        throw new Error('Brackets are removed with their phrase.');
      case 'Constant':
        return this.named(node.value, builder.atom(terms.builder.constant(node.value), written));
      case 'Colour':
        return this.colour(terms.layout.agent(node, 'agent'), node.isRed, written);
      case 'Atom':
        return this.name(node, isNegated);
      case 'AgentModality':
        return builder.modal(() => this.agentModality(node, isNegated), written);
      case 'GroupKnowledge': {
        const operator = { kind: 'knows', mode: knowledgeSpelt(node.operator), agents: terms.coalition(node) } as const;
        return builder.modal(() => ({ ...operator, operands: [this.closed(node.operand, isNegated)] }), written);
      }
      case 'Fixpoint': {
        this.negatedAt.set(node, isNegated);
        const operator = { kind: node.least ? 'mu' : 'nu', name: node.name } as const;
        return builder.modal(() => ({ ...operator, operands: [this.closed(node.body, isNegated)] }), written);
      }
      case 'StrategyQuantifier':
      case 'Binding': {
        const { goal, ...quantifier } = readSentence(node, this.grouping.logic, terms.layout, this.deciders);
        const path = (): FormulaId => this.phrase(this.grouping.group(goal), { isNegated, isOnPath: true });
        // Strategy Logic has perfect information, whatever the options say.
        const reading = readingOf(undefined, 'perfect', quantifier.coalition.length);
        return this.quantified({ ...quantifier, ...reading }, path, written);
      }
      case 'Foreign':
        return refuse('syntax', `Expected a formula, but found ${quote(node.symbol)}.`, node);
    }
  }

  private prefixed(node: Prefix, operand: Phrase, position: FormulaContext, written: Written): FormulaId {
    const { isNegated } = position;
    if (node.$type === 'Negation') return this.builder.not(this.phrase(operand, negated(position)), written);
    if (node.$type === 'Quantified') {
      const modality = node.quantifier === 'E' ? 'allow' : 'enforce';
      const coalition = this.terms.coalition(node);
      const reading = readingOf(node.subscript, this.strategies, coalition.length);
      return this.overPaths({ modality, coalition, ...reading }, operand, isNegated, written);
    }
    const operator = node.operator.at(-1) as TemporalSpelling;
    if (node.operator.length === 1) return this.path(operator, [operand], position, written);
    const text = `${operator} ${textOf(operand.first, operand.last, LONGEST_TEXT)}`;
    const path = (): FormulaId => this.path(operator, [operand], { isNegated, isOnPath: true }, { ...written, text });
    return this.quantified(node.operator[0] === 'E' ? SOME_PATH : ALL_PATHS, path, written);
  }

  private path(operator: TemporalSpelling, parts: Phrase[], position: FormulaContext, written: Written): FormulaId {
    if (!position.isOnPath) {
      const message = `${quote(operator)} needs \`A\`, \`E\` or a group before it, or \`LTL\` before the whole formula.`;
      refuse('type', `${message} Brackets make these reach further, as in \`A (F p and G q)\`.`, written.first);
    }
    const operands = (): FormulaId[] => parts.map((part) => this.phrase(part, position));
    return this.builder.modal(
      () => ({ kind: 'path', operator: temporalSpelt(operator), operands: operands() }),
      written,
    );
  }

  /** MCMAS drops `A` and `E` where no other operator of time follows, and so does not ask that any path starts. */
  private overPaths(quantifier: Quantifier, operand: Phrase, isNegated: boolean, written: Written): FormulaId {
    const path = (): FormulaId => this.phrase(operand, { isNegated, isOnPath: true });
    const isDropped = quantifier.coalition.length === 0 && this.grouping.isTimeless(operand);
    return isDropped ? path() : this.quantified(quantifier, path, written);
  }

  private quantified(quantifier: Quantifier, path: Operand, written: Written): FormulaId {
    return this.builder.modal(() => {
      const shape = this.builder.quantify(quantifier, path());
      if (!isTemporal(shape) || shape.strategies) return shape;
      const definition = this.definitionOf(shape, shape.operands);
      return definition ? { ...shape, definition } : shape;
    }, written);
  }

  private definitionOf(operator: TemporalOperator, operands: readonly FormulaId[]): Definition | undefined {
    const isFair = this.terms.layout.file.fairness.length > 0;
    const { logic } = this.grouping;
    if (logic && operator.coalition.length === 0) return isFair ? undefined : overInfinitePaths(operator);
    if (logic === 'PR') return undefined;
    if (!isFair) return this.mayOverflow ? underOverflow(operator) : undefined;
    if (this.isInConstraint) return undefined;
    const isKept = operands.map((id) => this.constraintAtoms.has(this.atomNames.get(this.formulas[id])));
    return underFairness(operator, isKept);
  }

  private name(node: ast.Atom, isNegated: boolean): FormulaId {
    const { layout } = this.terms;
    const lack = (): string => 'The section `Evaluation` has no proposition';
    const declared = layout.resolve(node, 'target', { file: layout.file }, lack);
    if (declared.$type !== 'Fixpoint') {
      const proposition = declared as ast.Proposition;
      return this.named(proposition, this.builder.atom(this.terms.proposition(proposition), { first: node }));
    }
    if (this.negatedAt.get(declared) !== isNegated) {
      const message = `${quote(declared.name)} stands under an odd number of negations, so its fixpoint may not exist.`;
      refuse('not-monotone', `${message} The left of \`->\` counts as one.`, node);
    }
    return this.builder.variable(declared.name, { first: node });
  }

  /** Lowers `RedStates` or `GreenStates`. Without an agent, they are the undeclared Environment's. */
  private colour(agent: ast.Agent | undefined, isRed: boolean, written: Written): FormulaId {
    const name = `${isRed ? 'red' : 'green'} ${agent ? this.terms.layout.indexOf(agent) : -1}` as const;
    return this.named(name, this.builder.atom(this.terms.colour(agent, isRed), written));
  }

  private named(name: AtomName, atom: FormulaId): FormulaId {
    this.atomNames.set(this.formulas[atom], name);
    if (this.isInConstraint) this.constraintAtoms.add(name);
    return atom;
  }

  /** `O(a, φ)` says that φ holds in every state where `a` is green. */
  private agentModality(node: ast.AgentModality, isNegated: boolean): FormulaShape {
    const { terms } = this;
    const agent = terms.layout.agent(node, 'agent');
    const fact = (): FormulaId => this.closed(node.operand, isNegated);
    if (node.operator === 'K') {
      if (!agent) return { ...EVERYWHERE, operands: [fact()] };
      return { kind: 'knows', mode: 'everyone', agents: [terms.layout.indexOf(agent)], operands: [fact()] };
    }
    const green = this.colour(agent, false, { first: node, text: `${node.agent.$refText}.GreenStates` });
    const duty = this.builder.implies(green, fact, { first: node });
    const implication = this.formulas[duty];
    const sides = implication.operands.map((side) => quoted(this.formulas, side));
    implication.text = print({ kind: 'implies' }, sides).text;
    return { ...EVERYWHERE, operands: [duty] };
  }
}

function negated(position: FormulaContext): FormulaContext {
  return { ...position, isNegated: !position.isNegated };
}

function warnOfOverreach(layout: IsplLayout, operand: Phrase, connective: string): void {
  const text = quote(textOf(operand.first, operand.last, LONGEST_TEXT));
  const message =
    connective === 'U'
      ? `In \`CTL*\`, MCMAS takes the connective before ${text} into the left side of the \`U\` after it.`
      : `In \`CTL*\`, MCMAS lets the operator before ${text} reach over the ${quote(connective)} after it.`;
  layout.warn('type', `${message} Add brackets to say what you mean.`, operand.last);
}
