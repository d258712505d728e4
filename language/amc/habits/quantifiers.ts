// This recognises `forall i in 0..2: p`, `forall(i in 0..2, p)` and the like. No pattern can tell how far the body
// reaches.
import { phrase, type Recognised } from '../../common/habits/habit.js';
import { goesOn, isSingleOperand, outlineOf } from '../../common/habits/outline.js';

const SPELLINGS = {
  forall: /^(?:for\s*(?:all|each)|all|∀)$/i,
  exists: /^(?:(?:there\s+)?exists?|any|some|∃)$/i,
  count: /^count$/,
  sum: /^sum$/,
};

const WORD = phrase`(?<!\b(?:let|label|move|var|next|const|agent|property|assert|fairness)\s+)(?:<word>(?:[Ff]or\s*(?:[Aa]ll|each)|all|(?:there\s+)?[Ee]xists?|any|some|count|sum)\b|[∀∃])`;
const ATOM = phrase`(?:[\p{L}\p{N}_]+(?![\p{L}\p{N}_])(?:\([^()]*\)|\[[^\[\]]*\])?|\([^()]*\))`;
const BOUND = phrase`-?${ATOM}(?: [-+*/] ${ATOM})*`;
const BINDER = phrase`<name> (?:in\b|[∈:]) ${BOUND}(?: \.\. ${BOUND})?(?! (?:\.\.|[-+*/]))`;
const SEPARATOR = phrase`[:|]|\.(?!\.)|,(?!\s*<name> (?:in\b|[∈:]))`;
const HEAD = phrase`(${WORD}) ([(\[]?) (${BINDER}(?: ,\s*${BINDER})*)(?: ([)\]]))?(?: (${SEPARATOR})|(?= (?!(?:when|do|otherwise|then|else|and|or)\b)[\p{L}({!<\[]))`;
const END_OF_BODY = /[\r\n;]|\b(?:do|then|else|[URW]|move|var|next|let|label|acts|observes|property|assert)\b|$/;

export function recogniseQuantifier(text: string, offset: number): Recognised | undefined {
  for (const match of text.matchAll(new RegExp(HEAD, 'gmu'))) {
    const [written, word, opener, binders, closer, separator] = match;
    const [from, end] = [match.index, match.index + written.length];
    if (from > offset) break;
    const quantifier = Object.entries(SPELLINGS).find(([, spelling]) => spelling.test(word))![0];
    const head = `${quantifier}(${binders.replace(/\s*[∈:]\s*/g, ' in ')}:`;
    const isOurs = head.replace(/\s/g, '') === written.replace(/\s/g, '').replaceAll('∈', 'in');
    if (isOurs || offset > end + text.slice(end).search(/(?<=\S[^\S\n]*)\n|$/)) continue;

    const sentence = `A quantifier is written \`${quantifier}(i in 1..3: …)\`, with its body inside the brackets.`;
    if (opener === '(' && !closer) return { from, to: end, sentence, repair: { kind: 'respell', text: head } };
    const isWide = !opener && separator !== undefined && (quantifier === 'forall' || quantifier === 'exists');
    const body = !opener === !closer ? bodyIn(text.slice(end), isWide) : undefined;
    if (!body) return { from, to: end, sentence };
    const inner =
      /^[({]_*[)}]$/.test(outlineOf(body.trim())) && !/\s[URW]\s/.test(body) ? body.trim().slice(1, -1) : body;
    return { from, to: end + body.length, sentence, repair: { kind: 'respell', text: `${head} ${inner.trim()})` } };
  }
  return undefined;
}

/**
 * Gives the body, or nothing if it is unclear where that ends. After `forall i in 0..2:` it `isWide`, and takes all it
 * can.
 */
function bodyIn(rest: string, isWide: boolean): string | undefined {
  const start = rest.search(/\S|$/);
  const outline = outlineOf(rest.slice(start));
  const length = outline.search(END_OF_BODY);
  const [body, shape] = [rest.slice(0, start + length).trimEnd(), outline.slice(0, length)];
  const isCutOff = goesOn(body, /^[\r\n]/.test(outline.slice(length)) ? rest.slice(body.length) : '');
  if (isCutOff || /\bif\b|,/.test(shape.replace(/<<[^<>]*>>/g, ''))) return undefined;
  return isWide || isSingleOperand(body.trim()) || /^\{_*\}\s*$/.test(shape) ? body : undefined;
}
