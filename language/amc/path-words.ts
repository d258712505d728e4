// `X`, `F`, `G`, `A`, `E` and the measures are operators where an operand follows, unless the text could also mean a
// declared name.
import type { IToken } from 'chevrotain';
import { SUBSCRIPTS } from '../common/subscripts.js';
import {
  AFTER_EXPRESSION,
  BINARY_TEMPORAL,
  canonical,
  COMMON_NOUNS,
  DECLARATION_WORDS,
  isName,
  isPlainName,
  mayStartDeclaration,
  MEASURES,
  PATH_QUANTIFIERS,
  startsDeclaration,
  UNARY_TEMPORAL,
  words,
} from './vocabulary.js';

const OPERAND_ENDS = words(') ] } true false');
/** No symbol among these can follow an operand. */
const SURE_STARTS = words('⟪ ⟦ ! true false if mu nu AX EX AF EF AG EG');
const OPERAND_STARTS = new Set([...SURE_STARTS, ...words('( [ < -')]);
const QUANTIFIER_STARTS = words('[ < ⟪ ⟦ AX EX AF EF AG EG');
const BEFORE_DEADLINE = words('F G AF EF AG EG');
const BEFORE_DECLARED_NAME = words('const enum agent chance move var let label coalition state , { [');
const BEFORE_NAME = new Set([...BEFORE_DECLARED_NAME, ...DECLARATION_WORDS, ...words('mu nu with for play')]);
const OPERATOR_WORDS = new Set([...UNARY_TEMPORAL, ...PATH_QUANTIFIERS, ...MEASURES]);
const FORMULA_HOLDERS = words('property assert value let');

/** The names that the tokens may declare. A few too many do no harm: they only call for brackets. */
interface LikelyNames {
  declared: Set<string>;
  withArguments: Set<string>;
  fixpoints: Set<string>;
}

export class PathWords {
  /** The indexes of the brackets that directly hold `U`, `R` or `W` between two operands: `A (p U q)` is not a call. */
  private readonly untilBrackets = new Set<number>();
  /** The indexes of the brackets that close `[[C]]`, and not `[a[1]]`. */
  private readonly quantifierEnds = new Set<number>();
  /** For each token, the kind of declaration that it is part of. */
  private readonly holders: string[] = [];
  private knownNames: LikelyNames | undefined;

  /** `surroundings` gives the tokens of the file, for a formula that is read on its own. */
  constructor(
    private readonly tokens: readonly IToken[],
    private readonly surroundings: () => readonly IToken[],
  ) {
    const [round, square]: number[][] = [[], []];
    let holder = 'property';
    tokens.forEach(({ image }, index) => {
      if (image === '(') round.push(index);
      else if (image === ')') round.pop();
      else if (image === '[') square.push(index);
      else if (image === ']' && this.symbolAt((square.pop() ?? NaN) + 1) === '[') this.quantifierEnds.add(index);
      else if (BINARY_TEMPORAL.has(image) && this.endsOperand(index - 1) && this.startsOperand(index + 1))
        this.untilBrackets.add(round.at(-1) ?? -1);
      else if (mayStartDeclaration(tokens, index)) holder = image;
      this.holders.push(image === '{' && this.symbolAt(index - 2) === 'state' ? (holder = 'table') : holder);
    });
  }

  isOperator(index: number): boolean {
    const [word, next] = [this.symbolAt(index), this.symbolAt(index + 1)];
    if (this.isDeadline(index)) return false;
    if (next === '<=' && BEFORE_DEADLINE.has(word)) return this.takesDeadline(index);
    if (PATH_QUANTIFIERS.has(word)) {
      if (UNARY_TEMPORAL.has(next) || this.untilBrackets.has(index + 1)) return true;
    } else if (this.followsQuantifier(index)) {
      return this.startsOperand(index + 1) || !this.isTaken(word);
    }
    if (!this.startsOperand(index + 1) || this.mustBeName(index)) return false;
    const afterNext = this.symbolAt(index + 2);
    if (next === '(')
      return this.untilBrackets.has(index + 1) || (afterNext !== ')' && !this.names.withArguments.has(word));
    if (next === '[' || next === '<' || next === '-') {
      if (next === afterNext && next !== '-') return true;
      return FORMULA_HOLDERS.has(this.holders[index]) && !this.names.declared.has(word);
    }
    if (COMMON_NOUNS.has(next)) return !mayStartDeclaration(this.tokens, index + 1);
    if (next === 'play' || next === 'weight') return FORMULA_HOLDERS.has(this.holders[index]);
    const mayGoOn = AFTER_EXPRESSION.has(next) && (this.startsOperand(index + 2) || afterNext === '{');
    if (!mayGoOn && next !== 'otherwise') return true;
    return !this.isTaken(word) && !startsDeclaration(this.tokens, index + 1);
  }

  /** A `let` or a move of that name hides a measure, except before what no argument can start with. */
  isMeasure(index: number): boolean {
    if (this.symbolAt(index + 1) !== '(' || this.symbolAt(index + 2) === ')') return false;
    if (this.mustBeName(index) || this.isDeadline(index)) return false;
    const isNoCall = QUANTIFIER_STARTS.has(this.symbolAt(index + 2)) || this.symbolAt(index + 3) === ':';
    return isNoCall || !this.names.withArguments.has(this.symbolAt(index));
  }

  /** In `<<a>> _ir & p`, `_ir` is a name. */
  isSubscript(index: number): boolean {
    if (!SUBSCRIPTS.has(this.symbolAt(index)) || !this.followsCoalition(index)) return false;
    const touches = this.tokens[index - 1].endOffset! + 1 === this.tokens[index].startOffset;
    return touches || (this.startsOperand(index + 1) && !startsDeclaration(this.tokens, index + 1));
  }

  /** If `F` is declared, `F <= 3` is a comparison, unless an operand follows that. */
  private takesDeadline(index: number): boolean {
    if (this.symbolAt(index - 1) === '.' && this.mustBeName(index)) return false;
    if (!this.isTaken(this.symbolAt(index))) return true;
    const [count, after] = [this.tokens[index + 2], this.tokens[index + 3]];
    const isCount = isNumber(count) || (isPlainName(count) && !OPERATOR_WORDS.has(count.image));
    return isCount && (isPlainName(after) || SURE_STARTS.has(this.symbolAt(index + 3)));
  }

  /** Whether this is the `k` of `F<=k`. */
  private isDeadline(index: number): boolean {
    const operator = this.symbolAt(index - 2);
    if (this.symbolAt(index - 1) !== '<=' || !BEFORE_DEADLINE.has(operator)) return false;
    return !UNARY_TEMPORAL.has(operator) || this.takesDeadline(index - 2);
  }

  private followsQuantifier(index: number): boolean {
    return (
      this.followsCoalition(index) || PATH_QUANTIFIERS.has(this.symbolAt(index - 1)) || this.isSubscript(index - 1)
    );
  }

  private followsCoalition(index: number): boolean {
    const previous = this.symbolAt(index - 1);
    if (previous === '>') return this.symbolAt(index - 2) === '>';
    return previous === '⟫' || previous === '⟧' || this.quantifierEnds.has(index - 1);
  }

  private mustBeName(index: number): boolean {
    const previous = this.symbolAt(index - 1);
    if (previous === '.') return !['mu', 'nu'].includes(this.symbolAt(index - 3));
    return BEFORE_NAME.has(previous) || this.holders[index] === 'table';
  }

  private isTaken(word: string): boolean {
    return this.names.declared.has(word) || this.names.fixpoints.has(word);
  }

  private get names(): LikelyNames {
    return (this.knownNames ??= namesIn([...this.surroundings(), ...this.tokens]));
  }

  private startsOperand(index: number): boolean {
    return isNameOrNumber(this.tokens[index]) || OPERAND_STARTS.has(this.symbolAt(index));
  }

  private endsOperand(index: number): boolean {
    return isNameOrNumber(this.tokens[index]) || OPERAND_ENDS.has(this.symbolAt(index));
  }

  private symbolAt(index: number): string {
    return canonical(this.tokens[index]?.image ?? '');
  }
}

function isNameOrNumber(token: IToken | undefined): boolean {
  return isName(token) || isNumber(token);
}

function isNumber(token: IToken | undefined): boolean {
  return token?.tokenType.name === 'NUMBER' || token?.tokenType.name === 'DECIMAL';
}

function namesIn(tokens: readonly IToken[]): LikelyNames {
  const names: LikelyNames = { declared: new Set(), withArguments: new Set(), fixpoints: new Set() };
  tokens.forEach(({ image }, index) => {
    if (!OPERATOR_WORDS.has(image)) return;
    const [previous, next] = [index - 1, index + 1].map((at) => canonical(tokens[at]?.image ?? ''));
    if (previous === 'mu' || previous === 'nu') names.fixpoints.add(image);
    if (!BEFORE_DECLARED_NAME.has(previous) && next !== 'in' && next !== ':') return;
    names.declared.add(image);
    if (next === '(') names.withArguments.add(image);
  });
  return names;
}
