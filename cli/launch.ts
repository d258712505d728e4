#!/usr/bin/env node
// Runs the command's bundle through V8's code cache, which saves compiling it on every start.
import { accessSync, constants, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const bundlePath = join(__dirname, 'command.cjs');
const cachePath = join(__dirname, `.command-${process.versions.v8}-${process.arch}.cache`);
const bundle = readFileSync(bundlePath);

/** In a longer run, V8 may have dropped the code that starts the command. */
const MAX_SECONDS_TO_LEARN = 3;

interface CodeCache {
  /** The kinds of work whose code it holds, as the bundle names them. */
  kinds: string[];
  code: Buffer;
}

/**
 * V8 takes any source of the right length for the one it cached, so the file starts with a copy to compare. A line with
 * the kinds follows, and then the code.
 */
function readCache(): CodeCache | undefined {
  try {
    const file = readFileSync(cachePath);
    if (!bundle.equals(file.subarray(0, bundle.length))) return undefined;
    const lineEnd = file.indexOf('\n', bundle.length);
    return { kinds: [...JSON.parse(file.toString('utf8', bundle.length, lineEnd))], code: file.subarray(lineEnd + 1) };
  } catch {
    return undefined;
  }
}

/** Writes a draft and renames it into place, so that no other run reads half a file. */
function writeCache(script: Script, kinds: Set<string>): void {
  const draftPath = `${cachePath}.${process.pid}`;
  try {
    accessSync(__dirname, constants.W_OK);
    try {
      writeFileSync(
        draftPath,
        Buffer.concat([bundle, Buffer.from(`${JSON.stringify([...kinds])}\n`), script.createCachedData()]),
      );
      renameSync(draftPath, cachePath);
    } finally {
      rmSync(draftPath, { force: true });
    }
  } catch {
    // Without a cache the command only starts more slowly.
  }
}

const cache = readCache();
const source = `(function (require, __filename, __dirname, kindsOfWork) {${bundle.toString()}\n})`;
const script = new Script(source, { filename: bundlePath, cachedData: cache?.code });
const known = cache?.code.length && !script.cachedDataRejected ? cache.kinds : undefined;
const kinds = new Set(known);
// The cache holds the functions that have run. So it is taken after a whole check, and again after each new kind.
process.once('exit', (code) => {
  const hasLearnt = !known || (kinds.size > known.length && process.uptime() < MAX_SECONDS_TO_LEARN);
  const isCheck = process.argv[2] === 'check' && !process.argv.some((word) => /^(-h|--help)$/.test(word));
  if (code === 0 && isCheck && hasLearnt) writeCache(script, kinds);
});
script.runInThisContext()(require, bundlePath, __dirname, kinds);
