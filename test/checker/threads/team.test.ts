import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { host } from '../../../checker/base/host.js';
import { STOPPED } from '../../../checker/space/dense-search.js';
import { NEXT_UNIT } from '../../../checker/threads/messages.js';
import { slowTest } from '../../effort.js';
import { open } from '../models.js';
import { useSteadyClock } from '../clock.js';

const WITH_HELPERS = { helperScript: resolve('dist/helper.cjs'), forced: { dense: true, threads: true } };
const castle = readFileSync('examples/castle.amc', 'utf8');
const size = (N, H) => ({ constants: new Map(Object.entries({ N: `${N}`, H: `${H}` })) });
const answer = (result) => ({ ...result, seconds: undefined });

/** Holds the checking thread back at each job until a helper has taken all of it, and gives the helpers' replies. */
function leaveAllToHelpers(tamper = () => {}) {
  const { startWorker } = host;
  const replies = [];
  vi.spyOn(host, 'startWorker').mockImplementation((script, data) => {
    const line = startWorker(script, data);
    const post = (job) => {
      line.post(job);
      const isTaken = () =>
        job.kind === 'search'
          ? Atomics.load(job.board.counters, STOPPED)
          : Atomics.load(job.control, NEXT_UNIT) >= job.units;
      for (let waits = 0; waits < 6000 && !isTaken(); waits++)
        Atomics.wait(data.heartbeat, 0, Atomics.load(data.heartbeat, 0), 5);
    };
    const receive = () => {
      const reply = line.receive();
      if (reply) tamper(replies[replies.push(reply) - 1]);
      return reply;
    };
    return { ...line, post, receive };
  });
  return replies;
}

beforeEach(() => {
  vi.spyOn(host, 'cores').mockReturnValue(8);
  // With the clock stopped, no rival ever takes a thread away from the team.
  useSteadyClock(0);
});

test.each([{}, { convert: 'eager' }])('helpers search, and solve or convert, to the same answer (%o)', (options) => {
  const check = (threads) => answer(open(castle, size(4, 3), WITH_HELPERS).check({ ...options, threads }));
  const alone = check(1);
  const replies = leaveAllToHelpers();
  expect(check(2)).toEqual(alone);
  const [search, ...units] = replies;
  expect(search.findings.witnesses.length).toBeGreaterThan(0);
  expect(units.length).toBeGreaterThanOrEqual(options.convert ? 4 : alone.verdicts.length);
  for (const { result } of units) expect(result.length).toBeGreaterThan(0);
});

const PAINTERS = `var cell[k in 0..5]: 0..2 = 0
agent scheduler { move run(i in 1..2) }
agent painter[i in 1..2] {
  var at: 0..5 = 0
  acts when scheduler.run(i)
  move paint do { cell[at] = i }
  move walk when at < 5 do { at = at + 1 }
  move restart when at == 5 do { at = 0 }
}
property whole[i in 1..2] = <<scheduler, painter[i]>> F forall(k in 0..5: cell[k] == i)
property blank = <<painter[1]>> G cell[3] == 0`;

test('helpers carry out effects to the same answer', () => {
  const check = (threads) => answer(open(PAINTERS, {}, WITH_HELPERS).check({ threads, engine: 'ef-local' }));
  const alone = check(1);
  // Every colouring and pair of places is reached. Either painter can paint it all, but cannot stop the other.
  expect(alone.states).toBe(3n ** 6n * 36n);
  expect(alone.verdicts.map(({ result }) => result.counts.satisfying)).toEqual([alone.states, alone.states, 0n]);
  const replies = leaveAllToHelpers();
  expect(check(2)).toEqual(alone);
  expect(replies[0].findings.witnesses.length).toBeGreaterThan(0);
});

test('a write-conflict that a helper meets is reported alike', () => {
  const text = `${PAINTERS}\nagent vandal { move wipe when cell[4] == 2 & cell[5] == 1 do { cell[5] = 0 }  move wait otherwise }`;
  const check = (threads) => answer(open(text, {}, WITH_HELPERS).check({ threads, engine: 'ef-local' }));
  const alone = check(1);
  expect(alone).toMatchObject({ status: 'error', problems: [{ code: 'write-conflict' }] });
  leaveAllToHelpers();
  expect(check(2)).toEqual(alone);
});

test('what helpers have solved is not solved again', () => {
  leaveAllToHelpers(({ result }) => result?.fill(0));
  const { verdicts } = open(castle, size(4, 3), WITH_HELPERS).check({ threads: 2 });
  expect(new Set(verdicts.map(({ result }) => result.counts.satisfying))).toEqual(new Set([0n]));
});

slowTest.each([{}, { engine: 'cgf-local' }, { convert: 'eager' }])(
  'any number of threads gives the same answer (%o)',
  (options) => {
    const check = (threads) =>
      open(castle, options.convert ? size(4, 5) : size(5, 4), WITH_HELPERS).check({
        ...options,
        threads,
        listHolding: 20,
      });
    const alone = answer(check(1));
    expect(alone).toMatchObject({ status: 'decided', problems: [] });
    for (const threads of [2, 3]) expect(answer(check(threads))).toEqual(alone);
  },
);

slowTest.each([
  ['a step', `${castle} var fallen: 0..3 = 0  next fallen = count(i in 1..N: lost[i])`],
  ['a later property', `${castle} property last = EF 1 / knight[1].hp == 7`],
])('a fault in %s is reported alike by any number of threads', (_, text) => {
  const check = (threads) => answer(open(text, size(5, 4), WITH_HELPERS).check({ threads }));
  expect(check(1)).toMatchObject({ status: 'error', problems: [{ code: 'out-of-range' }] });
  expect(check(3)).toEqual(check(1));
});

test('a helper that cannot start is not missed', () => {
  const check = (setup) => answer(open(castle, size(4, 3), setup).check({ threads: 2 }));
  expect(check({ ...WITH_HELPERS, helperScript: resolve('dist/no-such-file.cjs') })).toEqual(
    check({ forced: { dense: true } }),
  );
});

test('limits hold for a team', () => {
  const result = open(castle, size(5, 5), WITH_HELPERS).check({ threads: 2, maxStates: 200_000 });
  expect(result).toMatchObject({ status: 'limit', states: 200_001n });
});

test('a search whose helper gave up is done again', () => {
  const check = (threads) => answer(open(castle, size(4, 3), WITH_HELPERS).check({ threads }));
  const alone = check(1);
  leaveAllToHelpers((reply) => delete reply.findings);
  expect(check(2)).toEqual(alone);
});
