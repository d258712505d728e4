// The parser that places errors and reads on after them, outside any workspace.
import type { AstNode } from 'langium';
import type { GuardedParseResult } from '../common/parser.js';
import { standaloneServices } from '../common/services.js';
import { PrismGeneratedModule, PrismGeneratedSharedModule } from './generated/module.js';
import { PrismModule } from './module.js';

export const services = standaloneServices(PrismGeneratedSharedModule, PrismGeneratedModule, PrismModule);

export function parse<Root extends AstNode>(text: string, rule?: string): GuardedParseResult<Root> {
  return services().parser.LangiumParser.parse<Root>(text, { rule }) as GuardedParseResult<Root>;
}
