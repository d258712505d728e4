// Answers the explorer's requests about one revision of a file.
import { Refusal } from '../../checker/base/problem.js';
import { printController } from '../../checker/export/controllers/formats.js';
import type { Model } from '../../checker/model/model.js';
import { destinationIn } from '../../language/amc/destination.js';
import type { PropertyDeclaration } from '../../language/source.js';
import { languageOfDocument, takesQuery } from '../workspace/loading.js';
import type { SettingsSource } from '../connection/settings.js';
import type { Snapshot } from '../workspace/workspace.js';
import { describeProblem } from '../views/wording.js';
import { csvOf } from './csv.js';
import { readFilter } from './filter.js';
import { outlineOf, partsOf, declarationStatusOf } from './outline.js';
import {
  type Answer,
  type Question,
  type QuestionKind,
  type RequestName,
  type Requests,
  Unanswered,
} from './protocol.js';
import { isResultWord } from '../../checker/base/presenter.js';

const CSV_ROWS_AT_ONCE = 20_000;
/** The editor holds the whole file in memory before it saves it. */
const MOST_CSV_CELLS = 50_000_000;

export interface RequestContext extends Snapshot {
  settings: SettingsSource['values'];
  signal: AbortSignal;
}

type RequestHandlers = {
  [Name in RequestName]: (
    context: RequestContext,
    given: Requests[Name][0],
  ) => Requests[Name][1] | Promise<Requests[Name][1]>;
};

export const ANSWERERS: RequestHandlers = {
  outline({ results, document }) {
    const obstacle = results.obstacleTo();
    if (obstacle) refuse(`Cannot check: ${describeProblem(obstacle)}`);
    if (takesQuery(document) && results.loaded.declarations.length === 0)
      refuse('Check a query to explore this model.');
    return outlineOf(results, languageOfDocument(document) === 'amc');
  },

  standing: (context, { declaration }) => declarationStatusOf(context.results, declarationNamed(context, declaration)),

  async check(context, given) {
    const { file, results } = context;
    const declaration = declarationNamed(context, given.declaration);
    if (!isResultWord(results.statusOf(declaration).kind)) await file.check(results, [declaration]);
    return null;
  },

  cancel(context, { declaration }) {
    context.file.cancel([declarationNamed(context, declaration)]);
    return null;
  },

  parts: (context, { formula }) => partsOf(modelWith(context, [formula]).query, formula),

  locate({ results }, { origin }) {
    const span = results.loaded.spans[origin] ?? refuse('This has no place in the text.');
    const { uri } = results.loaded.files[span.file];
    return uri ? { uri, start: span.start, end: span.end } : results.rangeOf(span);
  },

  ask: (context, { question }) => ask(context, question),

  table,

  async controller(context, { property, format }) {
    const controller = await ask<'controller'>(context, { kind: 'controller', property });
    const { document } = context;
    const isAmc = languageOfDocument(document) === 'amc';
    const destination = isAmc
      ? destinationIn(document.textDocument.getText(), modelWith(context, []).query)
      : undefined;
    try {
      return printController(controller, format, destination);
    } catch (thrown) {
      if (thrown instanceof Refusal) refuse(thrown.problems[0].message);
      throw thrown;
    }
  },

  async csv(context, given) {
    const { formulas, properties } = modelWith(context, given.formulas).query;
    const headings = given.formulas.map(
      (id) => properties.find(({ formula }) => formula === id)?.name ?? formulas[id].text,
    );
    if (given.offset === 0) refuseOversizedCsv(await table(context, { ...given, limit: 1 }), headings.length);
    const stretch = await table(context, { ...given, limit: CSV_ROWS_AT_ONCE });
    const { total, items } = stretch.rows;
    const end = given.offset + items.length;
    const text = csvOf(stretch, given.offset === 0 ? headings : undefined);
    return { text, total, next: items.length > 0 && end < Number(total) ? end : undefined };
  },
};

function refuse(message: string): never {
  throw new Unanswered({ status: 'error', message });
}

function refuseOversizedCsv({ variables, rows }: Answer<'table'>, formulas: number): void {
  const mostRows = Math.floor(MOST_CSV_CELLS / (Math.max(variables.length, 1) + 1 + formulas));
  if (Number(rows.total) <= mostRows) return;
  const message = `This table has ${rows.total} rows, and at most ${mostRows} can be saved. Narrow it with a filter.`;
  throw new Unanswered({ status: 'limit', message });
}

function declarationNamed({ results }: RequestContext, name: string): PropertyDeclaration {
  const declaration = results.loaded.declarations.find((each) => each.name === name);
  return declaration ?? refuse(`This file has no property named ${name}.`);
}

function modelWith({ results }: RequestContext, formulas: number[]): Model {
  const { model } = results.loaded;
  return model && formulas.every((id) => model.query.formulas[id]) ? model : refuse('The model has no such formula.');
}

async function ask<Kind extends QuestionKind>(
  context: RequestContext,
  question: Question<Kind>,
): Promise<Answer<Kind>> {
  const response = await context.file.ask(context.results, question, context.signal);
  if (response.status === 'answered') return response.answer;
  throw new Unanswered({ status: response.status, message: response.problems[0]?.message ?? '' });
}

async function table(context: RequestContext, given: Requests['table'][0]): Promise<Requests['table'][1]> {
  const { formulas, order, offset, limit } = given;
  const model = modelWith(context, order ? [...formulas, order.formula] : formulas);
  const filter = given.filter.trim() === '' ? undefined : readFilter({ ...context, model }, given);
  const answer = await ask<'table'>(context, { kind: 'table', formulas, filter: filter?.query, order, offset, limit });
  return { ...answer, shadowed: filter?.shadowed ?? [] };
}
