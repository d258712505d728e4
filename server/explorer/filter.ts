// Reads the table's filter: a formula of the file's language, in which all that the table shows can be named.
import type { FormulaId, Query } from '../../checker/model/formula.js';
import { grafted } from '../../checker/model/grafting.js';
import { columnsOf, mentionsIn } from './filter-columns.js';
import { FilterReading, type FilterSource } from './filter-reading.js';
import { type TableChoice, Unanswered } from './protocol.js';

export interface TableFilter {
  query: Query;
  /** The headings in the filter that the model has as names of its own, and that were taken for those. */
  shadowed: string[];
}

/** A heading without quotes means its column only where the language makes no sense of it. */
export function readFilter(source: FilterSource, { filter, formulas }: TableChoice): TableFilter {
  const columns = columnsOf(source.model, formulas);
  const mentions = mentionsIn(filter, columns.formulas.keys());
  let meant = mentions.filter(({ isQuoted }) => isQuoted);
  for (;;) {
    const reading = new FilterReading(source, filter, meant);
    const query = reading.loaded.model?.query;
    const { declarations } = reading.loaded;
    if (query?.properties.length && declarations.length <= 1 && !query.properties[0].isValue) {
      const replacements = meant.flatMap((mention) =>
        reading.formulasAt(mention).map((id) => [id, columns.formulas.get(mention.heading) as FormulaId] as const),
      );
      const properties = new Set(source.model.query.properties.map(({ name }) => name));
      const shadowed = mentions.filter((each) => !meant.includes(each) && properties.has(each.heading));
      return {
        query: meant.length > 0 ? grafted(query, columns.query, new Map(replacements)) : query,
        shadowed: [...new Set(shadowed.map(({ heading }) => heading))],
      };
    }
    const { message, start, end, isPlaced } = reading.fault();
    const blamed = mentions.find(
      (each) => isPlaced && !meant.includes(each) && each.start <= start && start < each.end,
    );
    if (!blamed) {
      const column = meant.find((each) => isPlaced && each.start <= start && end <= each.end);
      const advice =
        column && `The column \`${column.heading}\` is a formula. Combine it with others as you would a formula.`;
      throw new Unanswered({ status: 'error', message: advice ?? message, inFilter: [start, end] });
    }
    meant = mentions.filter((each) => meant.includes(each) || each.heading === blamed.heading);
  }
}
