import type { Rules, Summary } from '../checker/explain/questions.js';
import type { SolvedProperty } from '../checker/explain/property/solved-property.js';
import type { Span } from '../language/spans.js';

/** All that `explain` prints of one property, as text or as JSON. */
export interface Explanation {
  /** The property's strategy has been verified. */
  solved: SolvedProperty;
  summary: Summary;
  rules: Rules;
  spans: Span[];
  /** Lets through as much of the output as the limits allow. */
  withinLimits<Item>(items: Iterable<Item>): Iterable<Item>;
}
