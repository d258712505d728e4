import { Session } from '../../checker/session.js';
import { amc } from '../../server/editing/amc/language.js';
import { parseSource } from '../../server/editing/syntax.js';

/** `‸` marks the cursor. */
export function marked(text) {
  const source = parseSource(amc, text.replace('‸', ''));
  const offset = text.indexOf('‸');
  return { source, offset, position: source.text.positionAt(offset) };
}

/** From reading the text and from exploring the model. */
export function errorsIn(text) {
  const { model, problems, spans } = amc.load(text);
  const found = model ? new Session(model.system).inspect(model.query).problems : [];
  return [...problems, ...found.map((problem) => ({ ...problem, span: spans[problem.origin!] }))].filter(
    ({ severity }) => severity === 'error',
  );
}
