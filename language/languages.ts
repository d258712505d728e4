// The input languages. Each is imported only when it is asked for, so that no file pays for another's grammar.
import type { Loader } from './source.js';

const IMPORTS = {
  amc: (): Promise<Loader> => import('./amc/load.js'),
  ispl: (): Promise<Loader> => import('./ispl/load.js'),
  lcgs: (): Promise<Loader> => import('./lcgs/load.js'),
};

/** A language's id is also the extension of its files. */
export type LanguageId = keyof typeof IMPORTS;

export const LANGUAGES = Object.keys(IMPORTS) as LanguageId[];

export function languageOf(fileName: string): LanguageId | undefined {
  return LANGUAGES.find((language) => fileName.toLowerCase().endsWith(`.${language}`));
}

export function importLoader(language: LanguageId): Promise<Loader> {
  return IMPORTS[language]();
}
