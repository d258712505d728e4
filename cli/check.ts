import { check as checkSubject } from '../library/check.js';
import { type ModelFlags, runOnModel } from './model-command.js';
import { jsonPieces } from './output/json.js';
import { verdictLines } from './output/verdicts.js';
import { colorsFor, write, writeLines } from './output/write.js';

export function check(file: string, { json, ...flags }: ModelFlags & { json?: boolean }): Promise<void> {
  const { stdout } = process;
  return runOnModel(file, flags, checkSubject, (report) =>
    json
      ? write(stdout, jsonPieces(report))
      : writeLines(stdout, verdictLines(report, colorsFor(stdout), flags.precision)),
  );
}
