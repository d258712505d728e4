// The parser that places errors and reads on after them, outside any workspace.
import type { AstNode, LexerResult } from 'langium';
import type { GuardedParseResult, ParseOptions } from '../common/parser.js';
import { standaloneServices } from '../common/services.js';
import { AmcGeneratedModule, WorkbenchGeneratedSharedModule } from '../generated/module.js';
import { AmcModule } from './module.js';

export const services = standaloneServices(WorkbenchGeneratedSharedModule, AmcGeneratedModule, AmcModule);

export function parse<Root extends AstNode>(text: string, rule?: string, file?: string): GuardedParseResult<Root> {
  const options: ParseOptions = { rule, file };
  return services().parser.LangiumParser.parse<Root>(text, options) as GuardedParseResult<Root>;
}

export function tokenize(text: string): LexerResult {
  return services().parser.Lexer.tokenize(text);
}
