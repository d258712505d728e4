import { createRequire } from 'node:module';

/** The bundles for other threads lie beside this one, unless a program has bundled the library again without them. */
export function findScript(name: 'helper.cjs' | 'background.cjs'): string | undefined {
  try {
    return createRequire(import.meta.url).resolve(`./${name}`);
  } catch {
    return undefined;
  }
}
