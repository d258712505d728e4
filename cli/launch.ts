#!/usr/bin/env node
// Runs the command's bundle through V8's code cache, which saves compiling it on every start.
import { accessSync, constants, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const bundlePath = join(__dirname, 'command.cjs');
const cachePath = join(__dirname, `.command-${process.versions.v8}-${process.arch}.cache`);
const bundle = readFileSync(bundlePath);

/** V8 takes any source of the right length for the one it cached, so the file starts with a copy to compare. */
function readCache(): Buffer | undefined {
  try {
    const cache = readFileSync(cachePath);
    return bundle.equals(cache.subarray(0, bundle.length)) ? cache.subarray(bundle.length) : undefined;
  } catch {
    return undefined;
  }
}

/** Writes a draft and renames it into place, so that no other run reads half a file. */
function writeCache(script: Script): void {
  const draftPath = `${cachePath}.${process.pid}`;
  try {
    accessSync(__dirname, constants.W_OK);
    try {
      writeFileSync(draftPath, Buffer.concat([bundle, script.createCachedData()]));
      renameSync(draftPath, cachePath);
    } finally {
      rmSync(draftPath, { force: true });
    }
  } catch {
    // Without a cache the command only starts more slowly.
  }
}

const cachedData = readCache();
const source = `(function (require, __filename, __dirname) {${bundle.toString()}\n})`;
const script = new Script(source, { filename: bundlePath, cachedData });
if (!cachedData?.length || script.cachedDataRejected) {
  // The cache holds the functions that have run, so it is taken after a whole check.
  process.once('exit', (code) => {
    if (code === 0 && process.argv[2] === 'check' && !process.argv.some((word) => /^(-h|--help)$/.test(word)))
      writeCache(script);
  });
}
script.runInThisContext()(require, bundlePath, __dirname);
