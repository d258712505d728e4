// Runs before each test file. The modules that it imports are loaded once for many files.
import { afterAll, afterEach, vi } from 'vitest';
import { force } from '../checker/base/thresholds.js';
import { newFolder } from './cli/amc.js';

afterAll(newFolder());
afterEach(() => {
  force({});
  vi.restoreAllMocks();
});
