// Finds the lists of *lines* that scripts write by the thousand: disjuncts, and the branches of an else-if chain.
import { threshold } from '../base/thresholds.js';
import { cone, type Expression, type ExpressionId } from '../model/expression.js';

/** Code for more nodes and edges than this is too large for V8 to optimise. */
export const MAX_COMPILED_SIZE = threshold('interpreted', { usual: 4000, forced: 0 });
/** With this many lines, a list is a reason to interpret. */
const LONG_LIST = threshold('interpreted', { usual: 24, forced: 0 });
/** Deeper expressions are compiled in any case, because the interpreter recurses. */
const MAX_DEPTH = 400;

/** The first of `conditions` that is not false decides. */
export interface Lines {
  conditions: ExpressionId[];
  /** A chain has a value for each condition, and then one for none. A disjunction has no results. */
  results?: ExpressionId[];
}

/**
 * The size, the depth and the lists of lines of some expressions, which say whether to compile or to interpret them.
 */
export class Survey {
  /** The number of nodes and edges. */
  readonly size: number = 0;
  /** The lists of lines, by the outermost `or` or `if` of each. */
  private readonly lists = new Map<ExpressionId, Lines>();
  private readonly uses: Int32Array;
  private readonly depth: number = 0;
  private readonly longestList: number = 0;

  constructor(
    private readonly expressions: readonly Expression[],
    roots: readonly ExpressionId[],
  ) {
    const needed = cone(expressions, roots);
    this.uses = new Int32Array(expressions.length);
    for (const id of roots) this.uses[id]++;
    for (const id of needed) {
      for (const operand of expressions[id].operands) this.uses[operand]++;
      this.size += 1 + expressions[id].operands.length;
    }
    // This goes from the top down, so that the inner links of a list are never reached.
    const depths = new Int32Array(expressions.length);
    for (const id of roots) depths[id] = 1;
    for (const id of needed.reverse()) {
      if (depths[id] === 0) continue;
      this.depth = Math.max(this.depth, depths[id]);
      const { operator } = expressions[id];
      const lines = operator === 'or' || operator === 'if' ? this.linesAt(id) : undefined;
      this.longestList = Math.max(this.longestList, lines?.conditions.length ?? 0);
      for (const part of lines ? lines.conditions.concat(lines.results ?? []) : expressions[id].operands)
        depths[part] = Math.max(depths[part], depths[id] + 1);
    }
  }

  /** Whether picking lines beats running all their code. The caller may have a list, and code, of its own. */
  favoursInterpreting(ownLines = 0, ownSize = 0): boolean {
    const isLong = Math.max(this.longestList, ownLines) >= LONG_LIST.value;
    return isLong && this.size + ownSize > MAX_COMPILED_SIZE.value && this.depth <= MAX_DEPTH;
  }

  /** Gives the list of lines that starts at an `or` or an `if`. */
  linesAt(id: ExpressionId): Lines {
    let lines = this.lists.get(id);
    if (!lines) this.lists.set(id, (lines = this.linesOf(id)));
    return lines;
  }

  private linesOf(root: ExpressionId): Lines {
    const { expressions, uses } = this;
    const { operator } = expressions[root];
    // A shared link stays a list of its own, or it would be copied for each of its uses.
    const isLink = (id: ExpressionId): boolean =>
      id === root || (expressions[id].operator === operator && uses[id] === 1);
    const conditions: ExpressionId[] = [];
    if (operator === 'or') {
      for (const pending = [root]; pending.length > 0;) {
        const id = pending.pop() as ExpressionId;
        if (!isLink(id)) conditions.push(id);
        else for (const operand of expressions[id].operands.toReversed()) pending.push(operand);
      }
      return { conditions };
    }
    const results: ExpressionId[] = [];
    let id = root;
    for (; isLink(id); id = expressions[id].operands[2]) {
      conditions.push(expressions[id].operands[0]);
      results.push(expressions[id].operands[1]);
    }
    results.push(id);
    return { conditions, results };
  }
}
