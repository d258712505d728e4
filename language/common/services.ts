// The Langium services that every language sets up alike.
import {
  type AstNode,
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  type CstNode,
  DefaultLinker,
  DefaultScopeComputation,
  EmptyFileSystem,
  inject,
  type LangiumCoreServices,
  type LangiumGeneratedCoreServices,
  type LangiumGeneratedSharedCoreServices,
  type LangiumSharedCoreServices,
  type LocalSymbols,
  type Module,
  MultiMap,
  type MultiReference,
  type PartialLangiumCoreServices,
  type Reference,
} from 'langium';
import type { KeywordSpellings } from './keywords.js';
import { WordLexer, WordTokenBuilder } from './lexer.js';
import { GuardedParser, type ParserSettings } from './parser.js';

/** Gives the parser's services for a grammar that two tokens of lookahead decide. */
export function parsingModule(
  vocabulary: KeywordSpellings,
  settings: ParserSettings,
): Module<LangiumCoreServices, PartialLangiumCoreServices>['parser'] {
  return {
    TokenBuilder: () => new WordTokenBuilder(vocabulary),
    Lexer: (services) => new WordLexer(services, vocabulary),
    LangiumParser: (services) => new GuardedParser(services, settings),
  };
}

/** Skips Langium's table of local names, which nothing reads. */
export class NoLocalSymbols extends DefaultScopeComputation {
  override async collectLocalSymbols(): Promise<LocalSymbols> {
    return new MultiMap();
  }
}

/** Loading looks names up by their text. References that can be followed cost much more, and only the editor needs them. */
class TextOnlyLinker extends DefaultLinker {
  override buildReference(_: AstNode, __: string, $refNode: CstNode | undefined, $refText: string): Reference {
    return { $refNode, $refText, ref: undefined };
  }

  override buildMultiReference(
    _: AstNode,
    __: string,
    $refNode: CstNode | undefined,
    $refText: string,
  ): MultiReference {
    return { $refNode, $refText, items: [] };
  }
}

const UNLINKED: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  references: { Linker: (services) => new TextOnlyLinker(services) },
};

/** A language's services, outside any workspace. They are set up when first asked for. */
export function standaloneServices(
  generatedShared: Module<LangiumSharedCoreServices, LangiumGeneratedSharedCoreServices>,
  generated: Module<LangiumCoreServices, LangiumGeneratedCoreServices>,
  own: Module<LangiumCoreServices, PartialLangiumCoreServices>,
): () => LangiumCoreServices {
  let services: LangiumCoreServices | undefined;
  return () => {
    if (!services) {
      const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), generatedShared);
      services = inject(createDefaultCoreModule({ shared }), generated, own, UNLINKED);
    }
    return services;
  };
}
