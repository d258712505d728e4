import type { MemoryUpdate } from '../checker/explain/controller/memory-updates.js';
import type { Attainment, Rules, Summary } from '../checker/explain/questions.js';
import type { SolvedProperty } from '../checker/explain/property/solved-property.js';
import type { Span } from '../language/spans.js';

/** All that `explain` prints, as text or as JSON. The lists go with those of the report. */
export interface Explanations {
  properties: Explanation[];
  /** A number that is calculated from others has no strategy, and so no explanation. */
  values: (ValueExplanation | undefined)[];
}

export interface Explanation extends ExplainedSubject {
  summary: Summary;
  /** These are worked out only for JSON. */
  memoryUpdates?: MemoryUpdate[];
  /** Present if the property compares one number with a bound. */
  attainment?: Attainment;
}

export interface ValueExplanation extends ExplainedSubject {
  attainment: Attainment;
}

export interface ExplainedSubject {
  /** Its strategy has been verified. */
  solved: SolvedProperty;
  rules: Rules;
  spans: Span[];
  /** Lets through as much of the output as the limits allow. */
  withinLimits<Item>(items: Iterable<Item>): Iterable<Item>;
}
