// Which words are keywords where.
import type { IToken } from 'chevrotain';
import type { Role, KeywordSpellings } from '../common/keywords.js';
import { SUBSCRIPTS } from '../common/subscripts.js';
import { PathWords } from './path-words.js';
import {
  ALIASES,
  canonical,
  DECLARATION_WORDS,
  INFIX_WORDS,
  isName,
  isPlainName,
  MEASURES,
  PATH_QUANTIFIERS,
  QUANTIFIERS,
  RESERVED,
  startsDeclaration,
  UNARY_TEMPORAL,
  words,
} from './vocabulary.js';
import { KNOWLEDGE_BY_SPELLING } from '../../checker/operators/knowledge.js';

const BEFORE_NAME_AND_BRACE = words('agent chance state enum allow for');
const STATE_BODY_STARTS = words('} ( { allow otherwise');

export const vocabulary: KeywordSpellings = {
  aliases: ALIASES,
  reserved: RESERVED,
  decided: new Set([
    'with',
    ...MEASURES,
    ...QUANTIFIERS,
    ...PATH_QUANTIFIERS,
    ...UNARY_TEMPORAL,
    ...KNOWLEDGE_BY_SPELLING.keys(),
    ...SUBSCRIPTS.keys(),
  ]),
  roles(tokens, surroundings) {
    let pathWords: PathWords | undefined;
    return (index): Role => {
      const word = tokens[index].image;
      const ahead = (distance: number): string => canonical(tokens[index + distance]?.image ?? '');
      if (QUANTIFIERS.has(word))
        return ahead(1) === '(' && ahead(3) === 'in' && isName(tokens[index + 2]) ? 'keyword' : 'name';
      if (PATH_QUANTIFIERS.has(word) || UNARY_TEMPORAL.has(word))
        return (pathWords ??= new PathWords(tokens, surroundings)).isOperator(index) ? 'keyword' : 'name';
      if (MEASURES.has(word))
        return (pathWords ??= new PathWords(tokens, surroundings)).isMeasure(index) ? 'keyword' : 'name';
      if (word === 'with') return listsStrategy(tokens, index + 1) ? 'keyword' : 'name';
      if (SUBSCRIPTS.has(word))
        return (pathWords ??= new PathWords(tokens, surroundings)).isSubscript(index) ? 'keyword' : 'name';
      if (KNOWLEDGE_BY_SPELLING.has(word))
        return ahead(1) === '{' && !BEFORE_NAME_AND_BRACE.has(ahead(-1)) ? 'keyword' : 'name';
      // `initial state == 0` speaks of a variable.
      if (word === 'state' && ahead(-1) === 'initial') {
        if (ahead(1) === 'in' && startsSet(ahead(2), ahead(3))) return 'name';
        const isNamed = isName(tokens[index + 1]) || RESERVED.has(tokens[index + 1]?.image);
        return isNamed && !mustStartDeclaration(tokens, index + 1) ? 'either' : 'name';
      }
      return mustStartDeclaration(tokens, index) ? 'keyword' : 'either';
    };
  },
};

/** Whether a strategy is named here, so that the `with` before it cannot be a name. */
function listsStrategy(tokens: readonly IToken[], index: number): boolean {
  const [name, after] = [tokens[index], tokens[index + 1]?.image];
  if (isPlainName(name)) return true;
  return isName(name) && (after === ':' || after === ',' || (after === '[' && !INFIX_WORDS.has(name.image)));
}

/** Whether values follow `initial state in`, and not what may follow a state that is named `in`. */
function startsSet(first: string, second: string): boolean {
  return first === '{' ? !STATE_BODY_STARTS.has(second) : first !== '' && !DECLARATION_WORDS.has(first);
}

/** Models may use `fairness` as a name wherever a name fits, even at the start of a line. None fits before `NAME =`. */
function mustStartDeclaration(tokens: readonly IToken[], index: number): boolean {
  return (tokens[index].image !== 'fairness' || tokens[index + 2]?.image === '=') && startsDeclaration(tokens, index);
}
