import { EOF, type IParserErrorMessageProvider, type IToken, type TokenType } from 'chevrotain';
import { listOf, quote } from './wording.js';

export interface SyntaxWording {
  reserved: ReadonlySet<string>;
  /** What a grammar rule stands for, in words. */
  rules: ReadonlyMap<string, string>;
  /** What may come where a declaration could end. */
  declaration: string;
  /** A sentence of advice for a well-known slip. */
  hint(found: IToken, previous: IToken | undefined): string | undefined;
}

type Details<Method extends keyof IParserErrorMessageProvider> = Parameters<IParserErrorMessageProvider[Method]>[0];

export function reservedWordMessage(word: string): string {
  return `${quote(word)} is a reserved word, so it cannot be used as a name.`;
}

/** Says in words what the parser expected. */
export class SyntaxMessages implements IParserErrorMessageProvider {
  constructor(private readonly wording: SyntaxWording) {}

  buildMismatchTokenMessage({ expected, actual, previous, ruleName }: Details<'buildMismatchTokenMessage'>): string {
    if (expected.name === 'ID' && this.wording.reserved.has(actual.image)) return reservedWordMessage(actual.image);
    const inRule = this.wording.rules.get(`${bare(ruleName)} ${expected.name}`);
    return this.sentence(inRule ?? this.describe(expected), actual, previous);
  }

  buildNotAllInputParsedMessage({ firstRedundant }: Details<'buildNotAllInputParsedMessage'>): string {
    return this.sentence('an operator or nothing more', firstRedundant, undefined);
  }

  buildNoViableAltMessage(details: Details<'buildNoViableAltMessage'>): string {
    return this.choice(details.ruleName, details.expectedPathsPerAlt.flat(), details.actual[0], details.previous);
  }

  buildEarlyExitMessage(details: Details<'buildEarlyExitMessage'>): string {
    return this.choice(details.ruleName, details.expectedIterationPaths, details.actual[0], details.previous);
  }

  private choice(ruleName: string, paths: TokenType[][], found: IToken, previous: IToken): string {
    const firsts = new Set(paths.filter((path) => path.length > 0).map(([first]) => this.describe(first)));
    return this.sentence(this.wording.rules.get(bare(ruleName)) ?? listOf([...firsts], 'or'), found, previous);
  }

  private describe(type: TokenType): string {
    if (type === EOF) return this.wording.declaration;
    return type.name === 'ID' ? 'a name' : type.name === 'NUMBER' ? 'a number' : quote(type.name);
  }

  private sentence(expected: string, found: IToken, previous: IToken | undefined): string {
    const hint = this.wording.hint(found, previous);
    const instead = found.tokenType === EOF ? 'the text ends' : `found ${quote(found.image)}`;
    return `Expected ${expected}, but ${instead}.${hint ? ` ${hint}` : ''}`;
  }
}

/** Langium ends each rule's name with a zero-width space. */
function bare(ruleName: string): string {
  return ruleName.replace('\u200B', '');
}
