// The explorer's requests. Each is sent as `amc/explorer/NAME`, and none is a released interface.
import type { Badge } from '../../checker/base/presenter.js';
import type { Quantity } from '../../checker/base/result.js';
import type { Answer, Question, QuestionKind, Subformula, TableOrder } from '../../checker/explain/questions.js';
import type { ControllerFormat } from '../../checker/export/controllers/formats.js';
import type { Profile } from '../../checker/model/written-strategy.js';
import type { Range } from '../../language/spans.js';
import type { DeclarationResults } from '../protocol.js';

export type * from '../../checker/explain/questions.js';
export type { ControllerFormat };

export const EXPLORER_METHOD = 'amc/explorer/';

export interface Outline {
  /** This names one loading of the text. A request about any other revision is `stale`. */
  revision: string;
  agents: string[];
  /** Whether the file's language has `strategy` declarations. */
  takesStrategies: boolean;
  /** The written strategies, and the lists of them that properties start with. One can play against each. */
  profiles: NamedProfile[];
  /** Those of the agents that are declared as `chance`. */
  chance: string[];
  declarations: (Bookmark & { label: string; members: PropertyMember[] })[];
}

export interface NamedProfile {
  name: string;
  profile: Profile;
}

/** What a declaration is known by from one revision to the next. */
export interface Bookmark {
  name: string;
  /** The formula's text, if the file gives it no name. `name` may then go to another formula. */
  formula?: string;
}

export interface PropertyMember {
  name: string;
  property: number;
  formula: number;
  origin: number;
  /** It says that a coalition can enforce a goal, so it has a controller if it holds. */
  isAbility: boolean;
  /**
   * The question that explains it. A `value` with one measure, or a test of one, has an `attainment`. No question
   * explains a `calculation`, which is any other `value`.
   */
  account: 'summary' | 'attainment' | 'calculation';
}

/** What the lens says of a declaration. */
export interface DeclarationStatus {
  kind: DeclarationResults['status'];
  /** The status in words. It is empty once every member is decided. */
  text: string;
  verdicts: (Badge & { property: number; text: string })[];
}

export interface FormulaPart extends Subformula {
  depth: number;
  /** A modality has a coalition. */
  coalition?: number[];
  /** A part with a measure has a number in each state, and neither holds nor fails. */
  measure?: Quantity['measure'];
}

export interface TableChoice {
  formulas: number[];
  /** A formula in the file's own syntax, in which the table's headings can be used too, or blank. */
  filter: string;
  order?: TableOrder;
}

/** By name, what a request gives beside its `Address`, and what its answer is. */
export interface Requests {
  /** This is the only request that needs no revision. */
  outline: [object, Outline];
  standing: [{ declaration: string }, DeclarationStatus];
  /** Checks the declaration as its lens does, unless it is decided. Answers when the check has ended. */
  check: [{ declaration: string }, null];
  cancel: [{ declaration: string }, null];
  /** A formula and its first subformulas, in reading order. */
  parts: [{ formula: number }, FormulaPart[]];
  /** The place has a `uri` if it lies in the model of a properties file. */
  locate: [{ origin: number }, Range & { uri?: string }];
  ask: [{ question: Question }, Answer<QuestionKind>];
  /** `shadowed` are the properties that the filter may seem to name, where the model has the name for something else. */
  table: [TableChoice & { offset: number; limit: number }, Answer<'table'> & { shadowed: string[] }];
  controller: [{ property: number; format: ControllerFormat }, string];
  /** A stretch of the whole table. `next` is the offset of the stretch after it. */
  csv: [TableChoice & { offset: number }, { text: string; total: string; next?: number }];
}

export type RequestName = keyof Requests;

export interface Address {
  uri: string;
  revision?: string;
}

export interface Failure {
  status: 'stale' | 'cancelled' | 'limit' | 'error';
  message: string;
  /** The characters of the filter that are to blame. */
  inFilter?: [start: number, end: number];
}

/** A `Failure` as an exception, on either side. */
export class Unanswered extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

export type ExplorerReply<Value> = { status: 'answered'; answer: Value } | Failure;
