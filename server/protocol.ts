// All that a client needs to know beyond LSP itself.
import type { Range } from 'vscode-languageserver';
import type { ResultWord } from '../checker/base/presenter.js';

/** The commands for `workspace/executeCommand`. Each takes `CommandArguments`, and answers once its work has ended. */
export const COMMANDS = {
  checkProperty: 'amc.checkProperty',
  checkAll: 'amc.checkAll',
  checkQuery: 'amc.checkQuery',
  cancel: 'amc.cancel',
  insertStrategy: 'amc.insertStrategy',
} as const;

/**
 * A property is given by its name, or by a line that it covers, counted from 0. In its place, `checkQuery` takes the
 * text of a query for an LCGS model, which keeps it until it gets another, or an empty one.
 */
export type CommandArguments = [uri: string, property?: string | number];

export const SETTINGS_SECTION = 'amc';

export const PRISM_PROPERTIES = 'prism-properties';

/** The id of a language of models is also an extension of its files. */
export const LANGUAGE_IDS = ['amc', 'ispl', 'lcgs', 'prism', PRISM_PROPERTIES];

/** The query of an LCGS model is a property with this name. */
export const QUERY_NAME = 'formula';

/** Carries a `QueryChange`. It replaces the query as `checkQuery` does, but checks nothing. */
export const QUERY_NOTIFICATION = 'amc/query';

export interface QueryChange {
  uri: string;
  query: string;
}

/** Carries a `Pairing`, which lasts until the next one for that file, or until the file is closed. */
export const PAIRING_NOTIFICATION = 'amc/pairing';

/** What one of PRISM's files is read with. */
export interface Pairing {
  uri: string;
  /** The model of a properties file. Its `text` is that on disk, and counts only while the model is not open. */
  model?: { uri: string; text?: string };
  /** Values for the constants that the files leave undefined, written as for `-D`. */
  constants?: Record<string, string>;
}

/** The client runs these commands. All but `newModel` take a file's URI, and `explore` may also take a property's name. */
export const CLIENT_COMMANDS = {
  explore: 'amc.explore',
  newModel: 'amc.newModel',
  chooseModel: 'amc.chooseModel',
  openProperties: 'amc.openProperties',
  setConstants: 'amc.setConstants',
} as const;

/** What a client may announce as `capabilities.experimental.amc`. */
export interface ClientFeatures {
  /** The client has the command `amc.explore`, so properties get a lens for it. */
  explore?: boolean;
  /** The client asks the user for a query when `amc.checkQuery` is given none, so LCGS models get a lens for that. */
  queries?: boolean;
  /** The client sends `amc/pairing`, and has the commands that change a pairing, so PRISM's files get lenses for them. */
  pairings?: boolean;
  /** The client wants `amc/results`. */
  results?: boolean;
}

/** The first message to the server in a web worker, which can read no file. */
export interface WebFiles {
  /** dist/web/worker.js */
  checker: Blob;
  /** dist/cadical.wasm */
  solver: Blob;
}

/** Carries `FileResults` whenever they change. In the extension, follow it with `onResults` of client/results.ts. */
export const RESULTS_NOTIFICATION = 'amc/results';

export interface FileResults {
  uri: string;
  version: number;
  /** For PRISM's files: this changes with the model and the constants, as `version` does with the text. */
  basis?: number;
  openConstants: OpenConstant[];
  declarations: DeclarationResults[];
  /** The first error in the text that lies in no declaration. */
  error?: { message: string; range: Range };
}

/** A constant that PRISM's files leave undefined, with the value that it has been given, if any. */
export interface OpenConstant {
  name: string;
  type: 'bool' | 'int' | 'double';
  value?: string;
}

export interface DeclarationResults {
  name: string;
  /** What lists show: the name, or else a title and the formula. */
  label: string;
  isFamily: boolean;
  isAssertion: boolean;
  range: Range;
  status: 'unchecked' | 'running' | ResultWord | 'stale' | 'cancelled' | 'limit' | 'error' | 'empty';
  /** The status as its lens words it. It is empty once every member is decided. */
  statusText: string;
  /** The text to blame for an `error`. */
  problemRange?: Range;
  /** The `error` is that an open constant has no value. */
  lacksConstant?: true;
  members: MemberResults[];
}

export interface MemberResults {
  name: string;
  /** An index into the query's properties. */
  property: number;
  /**
   * This is absent until the member is decided. `message` is plain text, and `range` the part that fails, or else the
   * name.
   */
  verdict?: {
    holds: boolean;
    isPassed: boolean;
    message: string;
    range: Range;
    /** The member has not passed, and the message will say why once that is worked out. */
    awaitsReason: boolean;
  };
  /** A member of a `value` gets this in place of a verdict. `brief` is what its lens says, as `= 17`. */
  number?: { brief: string; message: string; isClosed: boolean };
}
