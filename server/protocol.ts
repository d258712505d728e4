// All that a client needs to know beyond LSP itself.

/** For `workspace/executeCommand`. Each takes `CommandArguments`, and answers once its work has ended. */
export const COMMANDS = {
  checkProperty: 'amc.checkProperty',
  checkAll: 'amc.checkAll',
  cancel: 'amc.cancel',
} as const;

/** A property is given by its name, or by a line that it covers, counted from 0. */
export type CommandArguments = [uri: string, property?: string | number];

export const SETTINGS_SECTION = 'amc';

export const LANGUAGE_IDS = ['amc'];
