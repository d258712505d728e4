// What a release answered and offered, this build does too. `scripts/record-release.mjs` writes the folders here.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import typescript from 'typescript';
import { describe, expect, test } from 'vitest';
import { fileWith } from '../cli/amc.js';
import { share } from '../effort.js';
import { answerOf, surfaceOf } from './observe.mjs';

const RELEASES = readdirSync('test/releases').filter((name) => /^\d/.test(name));
const TYPES = { '<number>': expect.any(Number), '<string>': expect.any(String) };

/**
 * Several strategies may win. Where there are rules, the table and the trace are those of the rules, which a release may
 * not have had or followed. They must then keep their fields, and `one-strategy.test.ts` holds them to the rules.
 */
function withAnyWinningStrategy(recorded, { properties = [] }) {
  const withSameFields = (items) =>
    expect.arrayContaining(
      items
        .slice(0, 1)
        .map((item) =>
          expect.objectContaining(Object.fromEntries(Object.keys(item).map((field) => [field, expect.anything()]))),
        ),
    );
  const loosened = (property) => ({
    ...property,
    strategy: withSameFields(property.strategy),
    ...(property.trace && { trace: { ...property.trace, steps: withSameFields(property.trace.steps) } }),
  });
  return {
    ...recorded,
    properties: recorded.properties.map((each, at) => (properties[at]?.ruleLists ? loosened(each) : each)),
  };
}

describe.each(RELEASES)('as in %s', (version) => {
  const folder = resolve('test/releases', version);
  const linesOf = (name) => readFileSync(join(folder, name), 'utf8').trim().split('\n');
  const runs = linesOf('answers.jsonl').map((line) =>
    JSON.parse(line, (_, value) => (Object.hasOwn(TYPES, value) ? TYPES[value] : value)),
  );

  // Each start of the command takes a while, so only the verdicts are always compared in full.
  const checks = runs.filter(({ words: [command, file] }) => command === 'check' && !file.startsWith('errors/'));
  const others = runs.filter((run) => !checks.includes(run));
  const chosen = [...checks, ...others.slice(0, share(others.length))];

  test.each(chosen.map((run) => [run.words.join(' '), run]))('amc %s', async (_, { words, exit, output }) => {
    const answer = await answerOf('.', words, folder);
    expect(answer).toMatchObject({
      exit,
      output: words[0] === 'explain' ? withAnyWinningStrategy(output, answer.output) : output,
    });
  });

  test('every export, flag, editor command and setting is there', async () => {
    const surface = await surfaceOf('.');
    expect(linesOf('surface.txt').filter((line) => !surface.includes(line))).toEqual([]);
  });

  test('the types take what they took, and give what they gave', () => {
    const [then, now] = [join(folder, 'types'), resolve('dist/types/library')].map((path) => join(path, 'index.js'));
    const names = readFileSync(then.replace(/js$/, 'd.ts'), 'utf8').match(/(?<=export type \{ ).*(?= \})/)[0];
    const program = `import * as then from ${JSON.stringify(then)};
      import * as now from ${JSON.stringify(now)};
      import type { ${names} } from ${JSON.stringify(now)};
      // An optional field could vanish, and the types still fit.
      type Whole<T> = T extends Function ? T : { [K in keyof T]-?: Whole<T[K]> };
      declare const [options, report]: [Whole<then.CheckOptions>, Whole<now.Report>];
      const kept: [typeof then, Pick<now.CheckOptions, keyof typeof options>, Whole<then.Report>] = [now, options, report];`;
    const settings = { strict: true, types: [], lib: ['lib.es5.d.ts'] };
    const faults = typescript.getPreEmitDiagnostics(typescript.createProgram([fileWith(program, 'use.ts')], settings));
    expect(faults.map(({ messageText }) => typescript.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
  });
});
