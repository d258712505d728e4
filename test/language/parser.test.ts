import { readdirSync, readFileSync } from 'node:fs';
import * as langium from 'langium';
import { describe, expect, test } from 'vitest';
import { parse as parseAmc } from '../../language/amc/full-parser.js';
import { AmcModule } from '../../language/amc/module.js';
import { countTokens } from '../../language/common/token-count.js';
import { AmcGeneratedModule, WorkbenchGeneratedSharedModule } from '../../language/generated/module.js';
import { IsplGeneratedModule, IsplGeneratedSharedModule } from '../../language/ispl/generated/module.js';
import { IsplModule } from '../../language/ispl/module.js';
import { languageOf } from '../../language/languages.js';
import { LcgsGeneratedModule, LcgsGeneratedSharedModule } from '../../language/lcgs/generated/module.js';
import { LcgsModule } from '../../language/lcgs/module.js';
import { KINDS, RETYPINGS, sample } from '../library/samples.js';
import { counter, load as loadIspl } from './ispl/support.js';
import { load, TABLE } from './support.js';

const MODULES = {
  amc: [WorkbenchGeneratedSharedModule, AmcGeneratedModule, AmcModule],
  ispl: [IsplGeneratedSharedModule, IsplGeneratedModule, IsplModule],
  lcgs: [LcgsGeneratedSharedModule, LcgsGeneratedModule, LcgsModule],
};

function servicesOf(language) {
  const [generatedShared, ...modules] = MODULES[language];
  const shared = langium.inject(langium.createDefaultSharedCoreModule(langium.EmptyFileSystem), generatedShared);
  const twoTokens = { parser: { ParserConfig: () => ({ maxLookahead: 2 }) } };
  return langium.inject(langium.createDefaultCoreModule({ shared }), ...modules, twoTokens);
}

const models = [
  ...KINDS.map((kind) => sample(kind)),
  ...KINDS.map((kind) => sample(kind, { agent: 'next', move: 'state', label: 'when', group: 'let' })),
  ...['examples', 'test/fixtures'].flatMap((folder) =>
    readdirSync(folder)
      .filter(languageOf)
      .map((name) => ({ language: languageOf(name), text: readFileSync(`${folder}/${name}`, 'utf8') })),
  ),
];

const plain = (value) => (langium.isAstNode(value) ? value.$type : (value?.$refText ?? value));

/** A line for each node and each token, with all that others read of them. */
function outline({ value, parserErrors }) {
  const nodes = langium.AstUtils.streamAst(value).map((node) => {
    const own = Object.entries(node).filter(([key]) => !key.startsWith('$'));
    const properties = own.map(([key, part]) => `${key}=${[part].flat().map(plain)}`).sort();
    const { start, end } = node.$cstNode.range;
    const range = [start.line, start.character, end.line, end.character];
    return [node.$type, node.$containerProperty, node.$containerIndex, range, properties].join(' ');
  });
  const leaves = langium.CstUtils.flattenCst(value.$cstNode.root).map(({ offset, hidden, astNode, grammarSource }) =>
    [offset, hidden, astNode.$type, grammarSource?.$type].join(),
  );
  return [parserErrors.length, ...nodes, ...leaves];
}

describe.each(Object.keys(MODULES))('%s', (language) => {
  const services = servicesOf(language);

  test("the trees are those of Langium's own parser", () => {
    const reference = langium.createLangiumParser(services);
    for (const { text } of models.filter((model) => model.language === language))
      expect(outline(services.parser.LangiumParser.parse(text))).toEqual(outline(reference.parse(text)));
  });

  test('tokens are counted as the lexer finds them', () => {
    const { Lexer } = services.parser;
    for (const retype of Object.values(RETYPINGS)) {
      const text = `${retype(sample(language).text)} /* a /* b */ c */ d $ e`;
      expect(countTokens(text, services.Grammar, Lexer.definition)).toBe(Lexer.tokenize(text).tokens.length);
    }
  });
});

test.each([
  ['LDL [tt;tt] top;', 'unsupported'],
  ['LDL <(top;low)*> [tt;\ntt] top;', 'unsupported'],
  ['LDL\n[tt;tt] top;', 'unsupported'],
  ['AG (top; low);', 'syntax'],
  ['<g F top;', 'syntax'],
  ['AG (top;', 'syntax'],
  ['-> top;', 'syntax'],
  [';', 'syntax'],
  ['$ top;', 'syntax'],
  ['AG top\n = low;', 'syntax'],
])('%j is one bad ISPL formula', (formula, code) => {
  const { model, declarations, problems } = loadIspl(counter({ formulae: `low;\n${formula}\n<g> F (top);` }));
  expect(problems).toMatchObject([{ code }]);
  expect(model.query.properties.map(({ name }) => name)).toEqual(['1', '3']);
  expect(declarations[1].span.end.character).toBe(formula.split('\n').at(-1).length);
});

describe.each(['mu', 'mu true. s', 's &', 'A (s U', '<<a', 's.', 'forall(i in', 'if s then t', ') (', 'K{'])(
  'after %j',
  (broken) => {
    test.each(['assert q = AG s', 'label q = t', 'fairness q = s', 'const q = 1'])('%s is read whole', (next) => {
      const text = `${TABLE}property p = ${broken}\n${next}\nproperty r = s`;
      const declarations = parseAmc(text).value.declarations.slice(-2);
      expect(declarations.map(({ $cstNode }) => $cstNode.text)).toEqual([next, 'property r = s']);
      expect(load(text).model.query.properties.map(({ name }) => name)).toContain('r');
    });
  },
);
