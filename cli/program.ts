// The command line. Each subcommand is imported when it runs, so that none pays for another's start-up.
import { createRequire } from 'node:module';
import { Command, InvalidArgumentError, Option } from 'commander';
import {
  CONVERT_CHOICES,
  ENGINE_CHOICES,
  type OptionRule,
  PRECISION,
  SECONDS,
  STRATEGY_CHOICES,
  WHOLE_NUMBER,
} from '../library/options.js';
import type { ExportFlags } from './export.js';
import type { FormulaFlag, ModelFlags } from './model-command.js';
import { write } from './output/write.js';
import { warnOfRepeats } from './repeats.js';
import type { SolveFlags } from './solve.js';
import { isWriteError } from './write-errors.js';

const requireBesideBundle = createRequire(__filename);

/** The program throws a `CommanderError` in place of printing an error or exiting. */
export function createProgram(): Command {
  const program = new Command('amc')
    .description('Model checking for the alternating-time μ-calculus.')
    .version(requireBesideBundle('../package.json').version)
    .exitOverride()
    .configureOutput({ writeOut: (text) => void write(process.stdout, [text]), outputError: () => {} });

  modelCommand(program, 'check', "decide a model's properties", 'only this property, value or family; repeatable')
    .addOption(convertOption())
    .option('--initial-only', 'decide just the initial states, exploring no more than that takes')
    .option('--states', 'list the states where each property holds')
    .option('--json', 'print one JSON object')
    .action(async (file: string, flags: ModelFlags) => (await import('./check.js')).check(file, flags));

  modelCommand(program, 'explain', 'say why a property holds or fails', 'the property or family to explain; repeatable')
    .addOption(convertOption())
    .option('--states', 'list the states where each property holds')
    .option('--full', 'print long paths and strategies whole')
    .option('--json', 'print one JSON object, with the whole strategy')
    .action(async (file: string, flags: ModelFlags) => (await import('./explain.js')).explain(file, flags));

  modelCommand(
    program,
    'export',
    "print the model, or a property's game, automaton or controller, in another format",
    'the property to export',
  )
    .addOption(
      new Option('--to <FORMAT>', 'what to print')
        .choices(['effectivity', 'dot', 'pgsolver', 'hoa', 'strategy', 'mealy', 'javascript', 'python'])
        .makeOptionMandatory(),
    )
    .action(async (file: string, flags: ExportFlags) => (await import('./export.js')).exportModel(file, flags));

  program
    .command('solve')
    .description("solve a parity game, and print the solution in PGSolver's format")
    .argument('<game>', "a max-parity game in PGSolver's format")
    .addOption(new Option('--solver <SOLVER>', 'the algorithm').choices(['auto', 'zielonka', 'tangle']).default('auto'))
    .action(async (file: string, flags: SolveFlags) => (await import('./solve.js')).solve(file, flags));

  program.commands.forEach(warnOfRepeats);

  program
    .command('lsp')
    .description('run the language server, for any editor')
    .requiredOption('--stdio', 'talk over standard input and output')
    .option('--clientProcessId <PID>', 'exit when this process does', (id, earlier?: string) => {
      if ((earlier ?? id) !== id) throw new InvalidArgumentError(`It is given as '${earlier}' already.`);
      return id;
    })
    .action(() => {
      // A server that cannot answer has nothing left to do.
      process.stdout.once('error', (failure) => isWriteError(failure) && process.exit());
      requireBesideBundle('./server.cjs');
    });

  return program;
}

/** A command with the options of all that read a model. */
function modelCommand(program: Command, name: string, description: string, aboutProperty: string): Command {
  // Both options add to one list, which keeps their order.
  const formulas: FormulaFlag[] = [];
  const gather = (formula: FormulaFlag): FormulaFlag[] => {
    formulas.push(formula);
    return formulas;
  };
  return program
    .command(name)
    .description(description)
    .argument('<file>', 'an .amc, .ispl, .lcgs or .prism file')
    .option('-D, --define <NAME=VALUE>', 'override a constant; repeatable', assignments(String))
    .option('--property <NAME>', aboutProperty, (name, names: string[] = []) => [...names, name])
    .addOption(
      new Option('--formula <TEXT>', "use this in place of the file's properties; repeatable")
        .argParser((text) => gather({ text }))
        .conflicts('property'),
    )
    .addOption(
      new Option('--formula-file <PATH>', 'the same, read from a file such as an .atl query')
        .argParser((path) => gather({ path }))
        .conflicts('property'),
    )
    .addOption(
      new Option(
        '--strategies <READING>',
        'whether a plain <<C>> sees everything, or only what its agents observe',
      ).choices(STRATEGY_CHOICES),
    )
    .addOption(new Option('--engine <ENGINE>', 'the algorithm and its frame').choices(ENGINE_CHOICES).default('auto'))
    .option('--precision <SHARE>', 'how far apart the bounds of a number may be, relative to it', numberBy(PRECISION))
    .option('--threads <N>', 'use at most this many threads', numberBy(WHOLE_NUMBER))
    .option('--timeout <SECONDS>', 'stop after this long', numberBy(SECONDS))
    .option('--max-states <N>', 'stop beyond this many states', numberBy(WHOLE_NUMBER))
    .option('--max-memory <MB>', 'stop beyond this much memory', numberBy(WHOLE_NUMBER))
    .option(
      '--limit <NAME=VALUE>',
      "change a limit on the model's size; repeatable",
      assignments(numberBy(WHOLE_NUMBER)),
    )
    .addHelpText(
      'after',
      '\nExit codes: 0 all decided, 1 an assert fails, 2 wrong input or call, 3 a limit was reached.',
    );
}

function convertOption(): Option {
  return new Option('--convert <WHEN>', 'when to compute effectivity').choices(CONVERT_CHOICES).default('lazy');
}

function numberBy({ expected, accepts }: OptionRule): (text: string) => number {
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
