import { readdirSync, readFileSync } from 'node:fs';
import {
  AstUtils,
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  EmptyFileSystem,
  inject,
  URI,
} from 'langium';
import { expect, test } from 'vitest';
import { loadDocument } from '../../language/amc/load.js';
import { AmcModule } from '../../language/amc/module.js';
import { RESERVED } from '../../language/amc/vocabulary.js';
import { AmcGeneratedModule, WorkbenchGeneratedSharedModule } from '../../language/generated/module.js';
import { DEFAULT_LIMITS } from '../../language/limits.js';
import { errorsOf, load } from './support.js';

const read = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.amc'))
    .map((name) => [name, readFileSync(`${folder}/${name}`, 'utf8')]);
const examples = read('examples');
const reference = readFileSync('docs/language.md', 'utf8');
const documented = [...reference.matchAll(/```amc\n(.*?)```/gs)].map(([, text], index) => [
  `model ${index + 1} of the reference`,
  text,
]);

const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), WorkbenchGeneratedSharedModule);
shared.ServiceRegistry.register(inject(createDefaultCoreModule({ shared }), AmcGeneratedModule, AmcModule));

test.each([...examples, ...documented])('%s loads, and links as a document', async (_, text) => {
  expect(load(text).problems).toEqual([]);
  const document = shared.workspace.LangiumDocumentFactory.fromString(text, URI.parse('memory:/model.amc'));
  await shared.workspace.DocumentBuilder.build([document]);
  const references = AstUtils.streamAst(document.parseResult.value).flatMap(AstUtils.streamReferences);
  const unlinked = references
    .filter(({ reference }) => reference.error !== undefined)
    .map(({ reference }) => reference.$refText);
  expect(unlinked.filter((name) => !['min', 'max', 'abs', 'steps'].includes(name)).toArray()).toEqual([]);
  expect(loadDocument(document)).toEqual(load(text));
  expect(loadDocument(document)).toBe(loadDocument(document));
});

test('the docs list every reserved word, and every limit with its default', () => {
  for (const word of RESERVED) expect(reference).toContain(`\`${word}\``);
  const table = readFileSync('docs/limits.md', 'utf8').replace(/ +/g, ' ');
  for (const [name, standard] of Object.entries(DEFAULT_LIMITS))
    expect(table).toContain(`| \`${name}\` | ${standard.toLocaleString('en')} |`);
});

test.each(read('test/fixtures/errors'))('%s has its error, or leaves it to the checker', (name, text) => {
  const isStatic = /^(cycle|hidden-negation|not-monotone|syntax|type|unknown-name)\./.test(name);
  const line = text.split('\n').findIndex((each) => each.includes('// error:'));
  const expected = isStatic ? [[/error: (\S+)/.exec(text)![1], line]] : [];
  expect(errorsOf(load(text)).map(({ code, span }) => [code, span.start.line])).toEqual(expected);
});
