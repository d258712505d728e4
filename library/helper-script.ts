import { createRequire } from 'node:module';

/** The bundle for helper threads lies beside this one, unless a program has bundled the library again without it. */
export function findHelperScript(): string | undefined {
  try {
    return createRequire(import.meta.url).resolve('./helper.cjs');
  } catch {
    return undefined;
  }
}
