// The input languages. Each is imported only when it is asked for, so that no file pays for another's grammar.
import type { Loader } from './source.js';

const IMPORTS = {
  amc: (): Promise<Loader> => import('./amc/load.js'),
  ispl: (): Promise<Loader> => import('./ispl/load.js'),
  lcgs: (): Promise<Loader> => import('./lcgs/load.js'),
  prism: (): Promise<Loader> => import('./prism/load.js'),
};

export type LanguageId = keyof typeof IMPORTS;

export const LANGUAGES = Object.keys(IMPORTS) as LanguageId[];

/** How the names of a language's models end. */
export const EXTENSIONS: Record<LanguageId, readonly string[]> = {
  amc: ['.amc'],
  ispl: ['.ispl'],
  lcgs: ['.lcgs'],
  prism: ['.prism', '.pm', '.nm', '.smg', '.sm'],
};

export function languageOf(fileName: string): LanguageId | undefined {
  return LANGUAGES.find((language) => EXTENSIONS[language].some((ending) => fileName.toLowerCase().endsWith(ending)));
}

export function importLoader(language: LanguageId): Promise<Loader> {
  return IMPORTS[language]();
}
