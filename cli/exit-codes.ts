import type { Report } from '../library/types.js';

export const EXIT_CODES: Record<Report['status'], number> = { ok: 0, 'assertion-failed': 1, error: 2, limit: 3 };

/** Node's own code for a crash is 1, which would read as a failed assertion. */
const INTERNAL_FAULT = 70;

export function exitCodeOf({ status, diagnostics }: Report): number {
  return diagnostics.some(({ code }) => code === 'internal') ? INTERNAL_FAULT : EXIT_CODES[status];
}
