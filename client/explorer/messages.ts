// What crosses between the extension and the explorer's page.
import type {
  Bookmark,
  ControllerFormat,
  ExplorerReply,
  PropertyMember,
  Requests,
  TableChoice,
} from '../../server/explorer/protocol.js';

/** The server's requests, and those that the extension serves itself. */
export interface Calls extends Requests {
  reveal: [{ origin: number }, null];
  /** This answers with what to tell the user, or with nothing if no file was chosen. */
  save: [TableChoice, string];
  /** This answers as `save` does. */
  saveController: [{ member: PropertyMember; format: ControllerFormat }, string];
  insertStrategy: [{ member: PropertyMember }, null];
}

export const CONTROLLER_FILES: { format: ControllerFormat; label: string; extension: string }[] = [
  { format: 'javascript', label: 'JavaScript', extension: 'mjs' },
  { format: 'python', label: 'Python', extension: 'py' },
  { format: 'mealy', label: 'Mealy machine (JSON)', extension: 'json' },
  { format: 'strategy', label: 'Strategy declarations', extension: 'txt' },
];

export type CallName = keyof Calls;
export type Call = { [Name in CallName]: { name: Name; given: Calls[Name][0]; revision?: string } }[CallName];

export type FromPage =
  | { kind: 'ready' }
  /** What the page shows, and is to show again if it is reloaded. */
  | { kind: 'showing'; bookmark: Bookmark }
  | { kind: 'call'; id: number; call: Call }
  | { kind: 'cancel'; id: number };

export type ToPage =
  | { kind: 'show'; bookmark?: Bookmark }
  | { kind: 'reply'; id: number; reply: ExplorerReply<unknown> }
  | { kind: 'stale'; message: string }
  /** The file's store of results has changed. */
  | { kind: 'results' };
