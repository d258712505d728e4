// The quick parser is a second implementation, so each of its results is held against the full parser's.
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { isAstNode } from 'langium';
import { describe, expect, test } from 'vitest';
import { parse as parseAmc } from '../../language/amc/full-parser.js';
import { vocabulary as amcWords } from '../../language/amc/roles.js';
import { partOf } from '../../language/common/origins.js';
import { quickParser } from '../../language/common/quick/parser.js';
import { quickGrammar as amc } from '../../language/generated/quick.js';
import { parse as parseIspl } from '../../language/ispl/full-parser.js';
import { quickGrammar as ispl } from '../../language/ispl/generated/quick.js';
import { vocabulary as isplWords } from '../../language/ispl/vocabulary.js';
import { languageOf, LANGUAGES } from '../../language/languages.js';
import { parse as parseLcgs } from '../../language/lcgs/full-parser.js';
import { quickGrammar as lcgs } from '../../language/lcgs/generated/quick.js';
import { vocabulary as lcgsWords } from '../../language/lcgs/tokens.js';
import { loadDocument, loadModel } from '../../language/load.js';
import { parse as parsePrism } from '../../language/prism/full-parser.js';
import { quickGrammar as prism } from '../../language/prism/generated/quick.js';
import { vocabulary as prismWords } from '../../language/prism/tokens.js';
import { KINDS, RETYPINGS, sample } from '../library/samples.js';
import { FORMULAS, models, mutantsOf, RUNS } from './mutants.js';

const givingUp = () => undefined;
const PARSERS = {
  amc: { fully: parseAmc, quickly: quickParser(amc, amcWords, givingUp), formulaRule: 'Expression' },
  ispl: { fully: parseIspl, quickly: quickParser(ispl, isplWords, givingUp), formulaRule: 'Query' },
  lcgs: { fully: parseLcgs, quickly: quickParser(lcgs, lcgsWords, givingUp), formulaRule: 'Expression' },
  prism: { fully: parsePrism, quickly: quickParser(prism, prismWords, givingUp), formulaRule: 'PropertyFile' },
};
const SMALL = { limits: { 'family-size': 50, 'expression-size': 20_000, moves: 100 } };

/** AMC_MODELS names a further folder. */
const FOLDERS = ['examples', 'test/fixtures', 'test/releases', ...[process.env.AMC_MODELS ?? []].flat()];
const files = FOLDERS.flatMap((folder) =>
  readdirSync(folder, { recursive: true })
    .filter(languageOf)
    .map((name) => ({ language: languageOf(name), text: readFileSync(`${folder}/${name}`, 'utf8') })),
);
const samples = KINDS.flatMap((kind) => [
  sample(kind, { agent: 'next', move: 'state', label: 'when', group: 'let' }),
  ...Object.values(RETYPINGS).map((retype) => ({ ...sample(kind), text: retype(sample(kind).text) })),
]);

function placeOf({ offset, end, range: { start, end: last }, hidden, astNode, tokenType, feature }) {
  const range = [start.line, start.character, last.line, last.character];
  return [offset, end, range, hidden, astNode.$type, tokenType?.name, feature].join(' ');
}

/** A line for each node and each of its parts, with all that loading reads of them. Properties keep their order. */
function outline(node, lines = []) {
  const { $type, $container, $containerProperty, $containerIndex, $cstNode: text } = node;
  lines.push([$type, $container?.$type, $containerProperty, $containerIndex, placeOf(text)].join(' '));
  // A part is searched for before the content is made, and must be in it afterwards.
  const name = partOf(node);
  lines.push(text.content.indexOf(name), ...text.content.map((part) => `${placeOf(part)} ${part.container === text}`));
  for (const [key, value] of Object.entries(node).filter(([key]) => !key.startsWith('$'))) {
    lines.push(`${key} ${Array.isArray(value)}`);
    for (const item of [value].flat()) {
      if (isAstNode(item)) outline(item, lines);
      else lines.push(item.$refNode ? `${item.$refText} ${text.content.indexOf(item.$refNode)}` : item);
    }
  }
  return lines;
}

/** Says whether the text is free of syntax errors. The quick parser must read just those texts that are. */
function expectSameTree(language, text, rule, file) {
  const { fully, quickly } = PARSERS[language];
  const [full, quick] = [fully(text, rule, file), quickly(text, undefined, rule, file)];
  const isSound = full.lexerErrors.length + full.parserErrors.length === 0 && !full.overflowed;
  const mayBeLeft = !full.value.$cstNode.content.some(({ hidden }) => !hidden) || text.includes('/*');
  if (quick || !mayBeLeft) expect(quick !== undefined, text).toBe(isSound);
  if (quick) expect(outline(quick.value).join('\n'), text).toBe(outline(full.value).join('\n'));
  return quick !== undefined;
}

function expectSameModel(language, text, options) {
  const document = { parseResult: PARSERS[language].fully(text), textDocument: { getText: () => text } };
  const writable = (_, value) => (value instanceof Map ? [...value] : typeof value === 'bigint' ? `${value}` : value);
  const plain = (loaded) => JSON.stringify(loaded, writable, 1);
  expect(plain(loadModel(text, language, options)), text).toBe(plain(loadDocument(document, language, options)));
}

describe.each(LANGUAGES)('%s', (language) => {
  const isOwn = (model) => model.language === language;

  test('every example and fixture gives the same tree, model and problems', () => {
    const texts = new Map([...files, ...samples].filter(isOwn).map(({ text, formula }) => [text, formula]));
    const sound = [...texts].filter(([text, formula]) => {
      expectSameModel(language, text, { formula });
      return expectSameTree(language, text);
    });
    expect(sound.length).toBeGreaterThan(10);
  });

  test('so does a mutated model', () => {
    let sound = 0;
    const mutants = fc.oneof(...models.filter(isOwn).map(({ text }) => mutantsOf(text)));
    const agrees = (text) => {
      if (expectSameTree(language, text)) sound++;
      expectSameModel(language, text, SMALL);
    };
    fc.assert(fc.property(mutants, agrees), RUNS);
    expect(sound).toBeGreaterThan(0);
  });

  test('a mutated formula gives the same tree', () => {
    const agrees = (text) => expectSameTree(language, text, PARSERS[language].formulaRule, sample(language).text);
    const formula = FORMULAS[language].replace(/;$/, '');
    expect(agrees(formula)).toBe(true);
    fc.assert(
      fc.property(mutantsOf(formula), (text) => void agrees(text)),
      { ...RUNS, numRuns: 4 * RUNS.numRuns },
    );
  });

  test('what nests beyond the limit is left to the full parser', () => {
    const { fully, quickly, formulaRule } = PARSERS[language];
    const readable = [];
    for (let depth = 0; depth < 30; depth++) {
      const text = `${'('.repeat(depth)}p${')'.repeat(depth)}`;
      if (!quickly(text, { nesting: 10 }, formulaRule)) continue;
      readable.push(depth);
      expect(fully(text, formulaRule).firstAtLevel.length).toBeLessThanOrEqual(10);
    }
    expect(readable).toContain(8);
    expect(readable).not.toContain(29);
  });
});

test.each([
  ['lcgs', '/* a /* b */ c */ const n = /* a /* b */ */ 1; /* a /* b */ d */ // e', true],
  ['lcgs', 'const n = 1; /* a /* b */', false],
  ['amc', '/* a\r\nb */ const n /* c */ = // d\r 1 /* e /* f */\n\n// g', true],
])('comments are found alike in %s: %j', (language, text, isSound) => {
  expect(expectSameTree(language, text)).toBe(isSound);
  expectSameModel(language, text, {});
});

test('a comment that is never closed is the same error', () => expectSameModel('amc', 'const n = 1 /* a\n', {}));

test('the names of the file decide what a word in a formula is', () => {
  const treeIn = (file) => PARSERS.amc.quickly('F - 1 > 0', undefined, 'Expression', file).value.$type;
  expect([treeIn('const F = 1'), treeIn('const n = 1')]).toEqual(['Comparison', 'Temporal']);
});
