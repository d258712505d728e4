// The command line. Each subcommand is imported when it runs, so that none pays for another's start-up.
import { createRequire } from 'node:module';
import { Command, InvalidArgumentError, Option } from 'commander';
import { CONVERT_CHOICES, ENGINE_CHOICES, type Rule, SECONDS, WHOLE_NUMBER } from '../library/options.js';
import type { CheckFlags } from './check.js';

const requireBesideBundle = createRequire(__filename);

/** Throws a `CommanderError` in place of printing an error or exiting. */
export function createProgram(): Command {
  const program = new Command('amc')
    .description('Model checking for the alternating-time μ-calculus.')
    .version(requireBesideBundle('../package.json').version)
    .exitOverride()
    .configureOutput({ outputError: () => {} });

  program
    .command('check')
    .description("decide a model's properties")
    .argument('<file>', 'an .amc file')
    .option('-D, --define <NAME=VALUE>', 'override a constant; repeatable', assignments(String))
    .option('--property <NAME>', 'only this property or family; repeatable', (name, names: string[] = []) => [
      ...names,
      name,
    ])
    .addOption(new Option('--formula <TEXT>', "check this in place of the file's properties").conflicts('property'))
    .addOption(new Option('--formula-file <PATH>', 'the same, read from a file').conflicts(['formula', 'property']))
    .addOption(new Option('--engine <ENGINE>', 'the algorithm and its frame').choices(ENGINE_CHOICES).default('auto'))
    .addOption(new Option('--convert <WHEN>', 'when to compute effectivity').choices(CONVERT_CHOICES).default('lazy'))
    .option('--initial-only', 'decide just the initial states, exploring no more than that takes')
    .option('--states', 'list the states where each property holds')
    .option('--threads <N>', 'use at most this many threads', numberBy(WHOLE_NUMBER))
    .option('--timeout <SECONDS>', 'stop after this long', numberBy(SECONDS))
    .option('--max-states <N>', 'stop beyond this many states', numberBy(WHOLE_NUMBER))
    .option('--max-memory <MB>', 'stop beyond this much memory', numberBy(WHOLE_NUMBER))
    .option(
      '--limit <NAME=VALUE>',
      "change a limit on the model's size; repeatable",
      assignments(numberBy(WHOLE_NUMBER)),
    )
    .option('--json', 'print one JSON object')
    .addHelpText(
      'after',
      '\nExit codes: 0 all decided, 1 an assert fails, 2 wrong input or call, 3 a limit was reached.',
    )
    .action(async (file: string, flags: CheckFlags) => (await import('./check.js')).check(file, flags));

  program
    .command('solve')
    .description("solve a parity game, and print the solution in PGSolver's format")
    .argument('<game>', "a max-parity game in PGSolver's format")
    .action(async (file: string) => (await import('./solve.js')).solve(file));

  program
    .command('lsp')
    .description('run the language server, for any editor')
    .requiredOption('--stdio', 'talk over standard input and output')
    .option('--clientProcessId <PID>', 'exit when this process does')
    .action(() => void requireBesideBundle('./server.cjs'));

  return program;
}

function numberBy({ expected, accepts }: Rule): (text: string) => number {
  return (text) => {
    if (!accepts(Number(text))) throw new InvalidArgumentError(`It must be ${expected}.`);
    return Number(text);
  };
}

/** Gathers repeated `NAME=VALUE` arguments. The last value of a name wins. */
function assignments<T>(parse: (text: string) => T): (text: string, earlier?: Record<string, T>) => Record<string, T> {
  return (text, earlier) => {
    const [, name, value] = /^\s*([^=\s]+)\s*=\s*(\S.*?)\s*$/.exec(text) ?? [];
    if (!name) throw new InvalidArgumentError('It must have the form NAME=VALUE.');
    return { ...earlier, [name]: parse(value) };
  };
}
