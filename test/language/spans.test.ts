import { expect, test } from 'vitest';
import { loadModel } from '../../language/load.js';
import { contains, MODEL_FILE, rangeInModel, spanIn, START_OF_FILE, startsWithin } from '../../language/spans.js';
import { counter as isplCounter } from './ispl/support.js';
import { TABLE, textAt } from './support.js';

const LCGS = "player p = t; template t [up] 1; endtemplate x : [0..1] init 0; x' = p.up; label top = x;";

test.each([
  ['amc', TABLE, ['EF t', '\n  AG s', 'EF (', 'AX  t']],
  ['ispl', isplCounter(), ['EF top', '\n  AG low', 'EF (', 'AX  top']],
  ['lcgs', LCGS, ['<<p>> F top', '\n  <<p>> G top', '<<p>> F (', '<<p>> X  top']],
])('each origin of an .%s model leads to the text that it was read from', (language, text, formula) => {
  const { model, files, spans, problems } = loadModel(text, language, { formula });
  const written = (origin) => textAt(files[spans[origin].file].text, spans[origin]);
  expect(files.map((file) => file.text)).toEqual([text, ...formula]);
  expect(model.query.properties.map((property) => written(model.query.formulas[property.formula].origin))).toEqual(
    formula.toSpliced(2, 1).map((each) => each.trim()),
  );
  expect(model.system.agents.map(({ origin }) => spans[origin].file)).toEqual(
    model.system.agents.map(() => MODEL_FILE),
  );
  expect(problems.map(({ span }) => files[span.file].text)).toEqual([formula[2]]);
});

test('places in different texts have nothing to do with each other', () => {
  const range = { start: { line: 1, character: 0 }, end: { line: 3, character: 0 } };
  const [own, other] = [spanIn(MODEL_FILE, range), spanIn(1, range)];
  expect([contains(own, range.start), contains(other, range.start)]).toEqual([true, false]);
  expect([startsWithin(other, other), startsWithin(other, own)]).toEqual([true, false]);
});

test('an editor shows a span of another text at the anchor of that text', () => {
  const [range, anchor] = [5, 2].map((line) => ({ start: { line, character: 0 }, end: { line, character: 4 } }));
  const files = [{ kind: 'model' }, { kind: 'formula', anchor }, { kind: 'formula' }];
  expect(files.map((_, file) => rangeInModel(files, spanIn(file, range)))).toEqual([range, anchor, START_OF_FILE]);
});
