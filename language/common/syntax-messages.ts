import { EOF, type IParserErrorMessageProvider, type IToken, type TokenType } from 'chevrotain';
import { listOf, quote } from './wording.js';

export interface SyntaxWording {
  reserved: ReadonlySet<string>;
  /** What a grammar rule stands for, in words. */
  rules: ReadonlyMap<string, string>;
  /** What may come where a declaration could end. */
  declaration: string;
}

type Details<Method extends keyof IParserErrorMessageProvider> = Parameters<IParserErrorMessageProvider[Method]>[0];

export function reservedWordMessage(word: string): string {
  return `${quote(word)} is a reserved word, so it cannot be used as a name.`;
}

/** Says in words what the parser expected. */
export class SyntaxMessages implements IParserErrorMessageProvider {
  constructor(private readonly wording: SyntaxWording) {}

  buildMismatchTokenMessage({ expected, actual, ruleName }: Details<'buildMismatchTokenMessage'>): string {
    if (expected.name === 'ID' && this.wording.reserved.has(actual.image)) return reservedWordMessage(actual.image);
    const inRule = this.wording.rules.get(`${bare(ruleName)} ${expected.name}`);
    return this.sentence(inRule ?? this.describe(expected), actual);
  }

  buildNotAllInputParsedMessage({ firstRedundant }: Details<'buildNotAllInputParsedMessage'>): string {
    return this.sentence('an operator or nothing more', firstRedundant);
  }

  buildNoViableAltMessage(details: Details<'buildNoViableAltMessage'>): string {
    return this.choice(details.ruleName, details.expectedPathsPerAlt.flat(), details.actual[0]);
  }

  buildEarlyExitMessage(details: Details<'buildEarlyExitMessage'>): string {
    return this.choice(details.ruleName, details.expectedIterationPaths, details.actual[0]);
  }

  private choice(ruleName: string, paths: TokenType[][], found: IToken): string {
    const firsts = new Set(paths.filter((path) => path.length > 0).map(([first]) => this.describe(first)));
    return this.sentence(this.wording.rules.get(bare(ruleName)) ?? listOf([...firsts], 'or'), found);
  }

  private describe(type: TokenType): string {
    if (type === EOF) return this.wording.declaration;
    return type.name === 'ID' ? 'a name' : type.name === 'NUMBER' ? 'a number' : quote(type.name);
  }

  private sentence(expected: string, found: IToken): string {
    const instead = found.tokenType === EOF ? 'the text ends' : `found ${quote(found.image)}`;
    return `Expected ${expected}, but ${instead}.`;
  }
}

/** Langium ends each rule's name with a zero-width space. */
function bare(ruleName: string): string {
  return ruleName.replace('\u200B', '');
}
