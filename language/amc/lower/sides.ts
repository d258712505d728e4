// The sides of a comparison, so that an explanation can give their values.
import type { Side } from '../../../checker/model/formula.js';
import { LONGEST_TEXT } from '../../common/formula-builder.js';
import { textOf } from '../../common/origins.js';
import { SourceError } from '../../common/problems.js';
import type * as ast from '../../generated/ast.js';
import type { CheckFindings } from '../check/findings.js';
import { valueNames } from '../check/types.js';
import { builtInOf } from '../built-ins.js';
import { withoutBrackets } from '../measures.js';
import { resolve } from '../names.js';
import type { Environment } from './environment.js';
import type { ExpressionLowering } from './expressions.js';
import { indexValue } from './index-values.js';

/**
 * The sides of all atoms together may take this many terms. Beyond that, atoms are explained by the variables that they
 * read.
 */
const MOST_TERMS = 50_000;

export class SideLowering {
  private spent = 0;

  constructor(
    private readonly expressions: ExpressionLowering,
    private readonly types: CheckFindings['comparedTypes'],
  ) {}

  /** Gives the sides of a lowered atom, if it is a comparison or names one. The model's own limit is not charged. */
  of(atom: ast.Expression, environment: Environment): Side[] | undefined {
    const { expressions } = this;
    const { size } = expressions;
    if (this.spent > MOST_TERMS) return undefined;
    expressions.size = 0;
    try {
      return this.lower(atom, environment);
    } catch (thrown) {
      // A label whose index can change has no one comparison behind it.
      if (thrown instanceof SourceError) return undefined;
      throw thrown;
    } finally {
      this.spent += expressions.size;
      expressions.size = size;
    }
  }

  private lower(atom: ast.Expression, outer: Environment): Side[] | undefined {
    const { expressions } = this;
    const declared = atom.$type === 'Reference' && !builtInOf(atom) ? resolve(atom) : undefined;
    const definition = declared?.$type === 'Definition' ? declared : undefined;
    const node = withoutBrackets(definition?.value ?? atom);
    if (node.$type !== 'Comparison' && node.$type !== 'Membership') return undefined;

    const environment = definition ? expressions.references.enter(definition, atom as ast.Reference, outer) : outer;
    const type = this.types.get(node);
    const sides =
      node.$type === 'Comparison'
        ? node.operands
        : [node.element, node.low ?? [], node.high ?? [], node.options].flat();
    return sides.map(withoutBrackets).map((side) => ({
      text: textOf(side, side, LONGEST_TEXT, (piece) => indexValue(piece, environment, expressions.builder)),
      expression: expressions.lower(side, environment),
      ...(type && type !== 'int' && { valueNames: valueNames(type) }),
    }));
  }
}
