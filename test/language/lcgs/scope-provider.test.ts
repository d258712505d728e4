import {
  AstUtils,
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  EmptyFileSystem,
  inject,
  URI,
} from 'langium';
import { expect, it } from 'vitest';
import { LcgsGeneratedModule, LcgsGeneratedSharedModule } from '../../../language/lcgs/generated/module.js';
import { parse } from '../../../language/lcgs/full-parser.js';
import { loadDocument } from '../../../language/lcgs/load.js';
import { LcgsModule } from '../../../language/lcgs/module.js';
import { targetsOf } from '../../../language/lcgs/scope-provider.js';
import { PAIR } from './support.js';

it('links every name, and a relabelled one to each relabelling', async () => {
  const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), LcgsGeneratedSharedModule);
  shared.ServiceRegistry.register(inject(createDefaultCoreModule({ shared }), LcgsGeneratedModule, LcgsModule));
  const document = shared.workspace.LangiumDocumentFactory.fromString(PAIR, URI.file('/pair.lcgs'));
  await shared.workspace.DocumentBuilder.build([document]);
  const links = document.references.map((reference) => {
    const targets = reference.items?.map(({ ref }) => ref) ?? [reference.ref];
    return `${reference.$refText}: ${targets.map((target) => target.$type)}`;
  });
  expect(new Set(links)).toEqual(
    new Set([
      'walker: Template',
      'a: Player',
      'b: Player',
      'x: Variable',
      'go: Action',
      'other: Relabelling,Relabelling',
    ]),
  );
  expect(loadDocument(document).problems).toEqual([]);
});

it('finds only targets of the same spelling, whichever character is missing', () => {
  for (let at = 0; at < PAIR.length; at++) {
    for (const node of AstUtils.streamAst(parse(PAIR.slice(0, at) + PAIR.slice(at + 1)).value)) {
      for (const { name } of targetsOf(node)) expect(name).toBe((node.target ?? node.template).$refText);
    }
  }
});
