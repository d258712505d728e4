// Uniform strategies, and what stands in their way, as text for people.
import { grouped } from '../../checker/base/wording.js';
import type { AgentPlan, Trace, UniformAccount } from '../../checker/explain/questions.js';
import { gistOf, viewText } from '../../checker/base/uniform-wording.js';
import { printable } from './messages.js';
import type { Colors } from './write.js';

const MAX_CHOICES = 24;
const MAX_CLASHES = 4;

export interface Printer {
  full: boolean;
  colors: Colors;
  pathLines(steps: Trace['steps']): Iterable<string>;
}

export function* uniformLines(account: UniformAccount, printer: Printer): Generator<string> {
  const { colors, full } = printer;
  const indented = (steps: Trace['steps'], indent: string): string[] =>
    steps.length > 1 ? [...printer.pathLines(steps)].map((line) => indent + line) : [];
  yield '';
  yield `For ${printable(account.subformula.text)} in ${account.state.name}:`;
  const isAllSaid = account.kind === 'memory' || ('lostIn' in account && account.lostIn.key === account.state.key);
  yield `${gistOf(account)}${isAllSaid ? '.' : ':'}`;
  if (isAllSaid) return;
  if (account.kind === 'perfect-information') {
    yield `  ${colors.bold(account.lostIn.name)}`;
    yield* indented(account.path, '  ');
  } else if (account.kind === 'plan') {
    for (const plan of account.plans) yield* planLines(plan, printer);
  } else {
    const shown = full ? account.clashes : account.clashes.slice(0, MAX_CLASHES);
    for (const { agent, view, states } of shown) {
      yield `  ${colors.bold(agent)} sees ${printable(viewText(view))}`;
      for (const { state, viableMoves, isEveryMoveViable, path } of states) {
        const need = isEveryMoveViable
          ? 'no move loses by itself'
          : `it can win only with ${colors.cyan(viableMoves.join(' or '))}`;
        yield `    in ${state.name}, where ${need}`;
        yield* indented(path, '    ');
      }
    }
    if (shown.length < account.clashes.length)
      yield colors.dim(
        `  … the first ${shown.length} of ${account.clashes.length} sets. --full or --json prints them all.`,
      );
  }
}

function* planLines({ agent, choices }: AgentPlan, { colors, full }: Printer): Generator<string> {
  const shown = full ? choices.items : choices.items.slice(0, MAX_CHOICES);
  yield `  ${colors.bold(agent)}${shown.length === 0 ? ' has nothing to choose' : ''}`;
  for (const { view, move } of shown) yield `    sees ${printable(viewText(view))} → ${colors.cyan(move)}`;
  if (shown.length < Number(choices.total))
    yield colors.dim(
      `    … the first ${shown.length} of ${grouped(choices.total)} views. --full or --json prints them all.`,
    );
}
