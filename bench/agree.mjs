import { deepStrictEqual } from 'node:assert';

/** Throws if a part differs from what is known. A part that was not known binds all who come later. */
export function agree(answer, parts) {
  for (const [part, value] of Object.entries(parts)) deepStrictEqual(value, (answer[part] ??= value));
  if (answer.verdicts && answer.properties) {
    deepStrictEqual(
      answer.verdicts,
      answer.properties.map(([holds]) => holds),
    );
  }
}
