// The `amc.*` settings, which package.json describes. An editor may send them at the start, push them, or be asked.
import { type ClientCapabilities, type Connection, DidChangeConfigurationNotification } from 'vscode-languageserver';
import { type CheckOptions, ENGINES, isPrecision } from '../../checker/base/options.js';
import type { UniformReading } from '../../checker/model/formula.js';
import { DEFAULT_LIMITS } from '../../language/limits.js';
import type { LoadOptions } from '../../language/source.js';
import { delay } from '../delay.js';
import { SETTINGS_SECTION } from '../protocol.js';

/** How long work waits for an editor that has been asked for its settings. */
const PATIENCE_MILLISECONDS = 1000;

export interface Settings {
  check: CheckOptions;
  checkOnSave: boolean;
  limits: LoadOptions['limits'];
  /** This is absent for `perfect`, which an editor sends whether or not the user chose it. */
  strategies?: UniformReading;
}

/** A value that is missing or makes no sense leaves its default in force. */
export function parseSettings(section: unknown): Settings {
  const { engine, maxStates, maxMemory, timeout, precision, checkOnSave, limits, strategies } = fieldsOf(section);
  return {
    check: {
      engine: ENGINES.find((known) => known === engine) ?? 'auto',
      ...positiveNumbers({ maxStates, maxMegabytes: maxMemory, timeoutSeconds: timeout }),
      ...(isPrecision(precision) && { precision }),
    },
    checkOnSave: checkOnSave === true,
    limits: positiveNumbers(
      Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, fieldsOf(limits)[name]])),
    ),
    strategies: strategies === 'ir' || strategies === 'ior' ? strategies : undefined,
  };
}

export class SettingsSource {
  values = parseSettings(undefined);
  /** This settles when `values` is up to date. */
  ready: Promise<unknown> = Promise.resolve();
  private client: ClientCapabilities['workspace'];
  /** The settings from the initialization options. Each holds unless the editor's latest settings name it. */
  private initial?: unknown;
  /** Counts the editor's announcements, so that a late answer cannot undo a newer one. */
  private changes = 0;

  constructor(
    private readonly connection: Connection,
    private readonly onChange: (previous: Settings) => void,
  ) {}

  initialize({ workspace }: ClientCapabilities, initializationOptions: unknown): void {
    this.client = workspace;
    this.initial = fieldsOf(initializationOptions)[SETTINGS_SECTION];
    this.apply(undefined);
    this.connection.onDidChangeConfiguration(({ settings }) => this.receive(fieldsOf(settings)[SETTINGS_SECTION]));
  }

  /** Starts following the editor's settings. Call it once the editor takes requests. */
  follow(): void {
    if (this.client?.didChangeConfiguration?.dynamicRegistration) {
      const options = { section: SETTINGS_SECTION };
      this.connection.client.register(DidChangeConfigurationNotification.type, options).catch(keepValues);
    }
    if (!this.initial) this.receive(undefined);
  }

  private receive(section: unknown): void {
    const change = ++this.changes;
    if (section) {
      this.apply(section);
    } else if (this.client?.configuration) {
      const answered = this.connection.workspace.getConfiguration(SETTINGS_SECTION).then((given) => {
        if (change === this.changes) this.apply(given);
      }, keepValues);
      this.ready = Promise.race([answered, delay(PATIENCE_MILLISECONDS)]);
    }
  }

  private apply(section: unknown): void {
    const previous = this.values;
    this.values = parseSettings({ ...fieldsOf(this.initial), ...fieldsOf(section) });
    this.onChange(previous);
  }
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' ? { ...value } : {};
}

function positiveNumbers(fields: Record<string, unknown>): Record<string, number> {
  const entries = Object.entries(fields);
  return Object.fromEntries(
    entries.filter((entry): entry is [string, number] => typeof entry[1] === 'number' && entry[1] > 0),
  );
}

function keepValues(): void {}
