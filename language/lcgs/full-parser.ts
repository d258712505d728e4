// The parser that places errors and reads on after them, outside any workspace.
import type { AstNode } from 'langium';
import type { GuardedParseResult } from '../common/parser.js';
import { standaloneServices } from '../common/services.js';
import { LcgsGeneratedModule, LcgsGeneratedSharedModule } from './generated/module.js';
import { LcgsModule } from './module.js';

export const services = standaloneServices(LcgsGeneratedSharedModule, LcgsGeneratedModule, LcgsModule);

export function parse<Root extends AstNode>(text: string, rule?: string): GuardedParseResult<Root> {
  return services().parser.LangiumParser.parse<Root>(text, { rule }) as GuardedParseResult<Root>;
}
