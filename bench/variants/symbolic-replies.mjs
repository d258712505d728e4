// Prints how long the symbolic engine takes on a model, with the replies quantified out beforehand or in every step.
import { force } from '../../checker/base/thresholds.js';
import { Session } from '../../checker/session.js';
import { loadExample } from './example.mjs';

const { source, hidesReplies, timeoutSeconds, examples } = JSON.parse(process.argv[2]);
const { system, query } = loadExample(examples, source);
const started = performance.now();
force(hidesReplies ? {} : { noHiding: true });
const { status, verdicts } = new Session(system).check(query, { engine: 'symbolic', timeoutSeconds });
const seconds = (performance.now() - started) / 1000;
const properties = verdicts.map(({ result: { holds, counts } }) => [holds, Number(counts.satisfying)]);
console.log(JSON.stringify(status === 'decided' ? { seconds, properties } : { timedOut: timeoutSeconds }));
