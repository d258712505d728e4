// Groups the operators of a formula as MCMAS's parser does, which differs from one logic to the next.
import type { TextLimits } from '../../limits.js';
import { enforceLimit } from '../../common/problems.js';
import type * as ast from '../generated/ast.js';

export type Logic = ast.Property['logic'];
export type Prefix = ast.Negation | ast.Temporal | ast.Quantified;
type Infix = ast.Connective['operators'][number];

/** An operator with its operands. `first` and `last` take in any brackets round those. */
export type Phrase = { first: ast.Formula; last: ast.Formula } & (
  | { kind: 'primary'; node: Exclude<ast.Formula, Prefix | ast.Connective> }
  | { kind: 'prefix'; node: Prefix; operand: Phrase }
  | { kind: Infix; operands: Phrase[] }
);

/** An operator that waits for its last operand. */
type Pending = { kind: 'prefix'; node: Prefix } | { kind: Infix; operands: Phrase[] };

const STRENGTH = { '->': 1, or: 2, and: 3, negation: 4, prefix: 6 };

export class Grouping {
  /** In `LTL` and `CTL*`, `U` binds more tightly than `!` and groups to the left. Elsewhere it is the loosest. */
  private readonly untilStrength: number;
  private readonly grouped = new Map<ast.Formula, Phrase>();

  /**
   * `onOverreach` is told of each operand that takes the connective after it into its temporal operator or quantifier,
   * or the connective before it into a `U`.
   */
  constructor(
    readonly logic: Logic,
    private readonly limits: TextLimits,
    private readonly onOverreach: (operand: Phrase, connective: Infix) => void,
  ) {
    this.untilStrength = logic === 'LTL' || logic === 'CTL' ? 5 : 0;
  }

  group(formula: ast.Formula): Phrase {
    if (!this.grouped.has(formula)) this.grouped.set(formula, this.shiftAndReduce(formula));
    return this.grouped.get(formula)!;
  }

  private shiftAndReduce(formula: ast.Formula): Phrase {
    const { operands, operators } = formula.$type === 'Connective' ? formula : { operands: [formula], operators: [] };
    const pending: Pending[] = [];
    let nesting = 0;
    let phrase = takePrefixes(operands[0], pending);
    operators.forEach((kind: Infix, at) => {
      while (pending.length > 0 && this.endsBefore(pending.at(-1)!, kind)) {
        if (kind !== 'U' && this.overreaches(pending.at(-1)!, phrase)) {
          this.onOverreach(phrase, kind);
          nesting++;
          break;
        }
        phrase = complete(pending.pop()!, phrase);
      }
      if (kind === 'U' && this.closesEarly(pending.at(-1), phrase)) {
        this.onOverreach(phrase, kind);
        phrase = completeLastLink(pending, phrase);
      }
      enforceLimit('nesting', kind === 'U' ? ++nesting : nesting, this.limits, operands[at]);
      // A chain of one connective stays flat, however long it is.
      const top = pending.at(-1);
      if (kind === '->' && top?.kind === kind) top.operands.push(phrase);
      else if (kind !== 'U' && kind !== '->' && phrase.kind === kind) pending.push({ kind, operands: phrase.operands });
      else pending.push({ kind, operands: [phrase] });
      phrase = takePrefixes(operands[at + 1], pending);
    });
    return pending.reduceRight((operand, operator) => complete(operator, operand), phrase);
  }

  withoutBrackets(phrase: Phrase): Phrase {
    while (phrase.kind === 'primary' && phrase.node.$type === 'BracketedFormula')
      phrase = this.group(phrase.node.inner);
    return phrase;
  }

  /** Whether a phrase holds no temporal operator and no quantifier, but for those under knowledge. */
  isTimeless(phrase: Phrase): boolean {
    const inner = this.withoutBrackets(phrase);
    if (inner.kind === 'primary') return true;
    if (inner.kind === 'prefix') return inner.node.$type === 'Negation' && this.isTimeless(inner.operand);
    return inner.kind !== 'U' && inner.operands.every((operand) => this.isTimeless(operand));
  }

  private endsBefore(operator: Pending, next: Infix): boolean {
    if (operator.kind === next) return next !== '->' && (next !== 'U' || this.untilStrength > 0);
    const kind = isNegation(operator) ? 'negation' : operator.kind;
    const [own, other] = [kind, next].map((each) => (each === 'U' ? this.untilStrength : STRENGTH[each as 'or']));
    return own > other;
  }

  /** In `CTL*`, `F p and q` is `F (p and q)`: MCMAS goes on reading after what it takes for a state formula. */
  private overreaches(operator: Pending, operand: Phrase): boolean {
    if (this.logic !== 'CTL' || isNegation(operator) || (operator.kind !== 'prefix' && operator.kind !== 'U'))
      return false;
    return this.isTakenForState(operand);
  }

  /** In `CTL*`, `(G p) and q U r` is `((G p) and q) U r`: MCMAS joins a path formula and a state formula at once. */
  private closesEarly(operator: Pending | undefined, operand: Phrase): boolean {
    if (this.logic !== 'CTL' || !operator || operator.kind === 'prefix' || operator.kind === 'U') return false;
    const { kind, operands } = operator;
    const isAfterPath = (kind !== '->' && operands.length > 1) || !this.isTakenForState(operands.at(-1)!);
    return isAfterPath && this.isTakenForState(operand);
  }

  private isTakenForState(operand: Phrase): boolean {
    const inner = this.withoutBrackets(operand);
    return inner.kind === 'primary' || (inner.kind === 'prefix' && inner.node.$type === 'Quantified');
  }
}

function isNegation(operator: Pending): boolean {
  return operator.kind === 'prefix' && operator.node.$type === 'Negation';
}

function takePrefixes(operand: ast.Formula, pending: Pending[]): Phrase {
  let node = operand;
  for (; node.$type === 'Negation' || node.$type === 'Temporal' || node.$type === 'Quantified'; node = node.operand)
    pending.push({ kind: 'prefix', node });
  return { kind: 'primary', node: node as Exclude<typeof node, ast.Connective>, first: node, last: node };
}

/** Completes the innermost connective. Of a chain of `->`, which groups to the right, that is the last link alone. */
function completeLastLink(pending: Pending[], operand: Phrase): Phrase {
  const top = pending.at(-1)!;
  const isChain = top.kind === '->' && top.operands.length > 1;
  return complete(isChain ? { kind: '->', operands: top.operands.splice(-1) } : pending.pop()!, operand);
}

function complete(operator: Pending, operand: Phrase): Phrase {
  if (operator.kind === 'prefix') return { ...operator, operand, first: operator.node, last: operand.last };
  operator.operands.push(operand);
  return { ...operator, first: operator.operands[0].first, last: operand.last };
}
