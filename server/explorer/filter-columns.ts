// The table's own headings as words of its filter. No language has names for them: a property is not a formula's to use.
import { ExpressionBuilder } from '../../checker/model/expression-builder.js';
import { type Formula, type FormulaId, isNumber, type Query } from '../../checker/model/formula.js';
import type { Model } from '../../checker/model/model.js';

/** Where a filter may mean a column. */
export interface ColumnMention {
  start: number;
  end: number;
  heading: string;
  /** A heading in quotes means the column even if the model has the same name for something else. */
  isQuoted: boolean;
}

export interface Columns {
  /** For each heading, a formula of `query` that holds where the column has a tick, or says `true`. */
  formulas: Map<string, FormulaId>;
  query: Query;
}

/**
 * Every property can be named, whether or not it has a column now. `shown` are the formulas that have one. A number
 * cannot stand for a formula, so it is left out.
 */
export function columnsOf({ system, query }: Model, shown: FormulaId[]): Columns {
  const builder = ExpressionBuilder.extending(query.expressions);
  const formulas = [...query.formulas];
  const append = (shape: Pick<Formula, 'kind' | 'operands' | 'condition'>): FormulaId =>
    formulas.push({ origin: system.agents[0]?.origin ?? 0, text: '', ...shape } as Formula) - 1;
  const atom = (condition: number): FormulaId => append({ kind: 'atom', operands: [], condition });
  const headings = new Map(shown.filter((id) => !isNumber(formulas, id)).map((id) => [query.formulas[id].text, id]));
  system.variables.forEach((variable, index) => {
    if (variable.isBookkeeping) headings.set(variable.name, atom(builder.variable(index, variable)));
  });
  // A whole property holds wherever no fair path starts.
  const somePath = { kind: 'always', modality: 'allow', coalition: [] } as const;
  const isFair = query.fairness?.length ? append({ ...somePath, operands: [atom(builder.constant(true))] }) : undefined;
  for (const { name, formula } of query.properties.filter(({ isValue }) => !isValue))
    headings.set(name, isFair === undefined ? formula : append({ kind: 'implies', operands: [isFair, formula] }));
  return { formulas: headings, query: { ...query, expressions: builder.expressions, formulas } };
}

const GOES_ON_BEFORE = /[\p{IDC}.]$/u;
const GOES_ON_AFTER = /^[\p{IDC}.[]/u;

/** Finds the headings in a filter from left to right, and takes the longest where several start at one place. */
export function mentionsIn(filter: string, headings: Iterable<string>): ColumnMention[] {
  const present = [...headings]
    .filter((heading) => heading !== '' && filter.includes(heading))
    .sort((a, b) => b.length - a.length);
  const mentions: ColumnMention[] = [];
  for (let start = 0; start < filter.length; start++) {
    const quoted = present.find((heading) => filter.startsWith(`"${heading}"`, start));
    const isAlone = (heading: string): boolean =>
      filter.startsWith(heading, start) &&
      !GOES_ON_BEFORE.test(filter.slice(0, start)) &&
      !GOES_ON_AFTER.test(filter.slice(start + heading.length));
    const heading = quoted ?? present.find(isAlone);
    if (heading === undefined) continue;
    const end = start + heading.length + (quoted ? 2 : 0);
    mentions.push({ start, end, heading, isQuoted: quoted !== undefined });
    start = end - 1;
  }
  return mentions;
}
