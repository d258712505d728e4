// How a number is attained, for people.
import { assuranceText, intervalOf, mixText, numberText } from '../../checker/base/numbers.js';
import { dearestPlayTitle, labelsAmong, pathTable, withCosts } from '../../checker/base/state-tables.js';
import { attainmentOf } from '../../checker/explain/numbers/attainment.js';
import { SolvedMeasure } from '../../checker/explain/numbers/solved-measure.js';
import type { Attainment } from '../../checker/explain/questions.js';
import { circumstancesOf } from '../../checker/explain/wording.js';
import type { ValueExplanation } from '../../library/explanation.js';
import { printable } from './messages.js';
import { pathLines } from './path-table.js';
import { rulesLines } from './rules-text.js';
import type { Colors } from './write.js';

const MAX_CHOICES = 24;

export function* attainmentLines(explanation: ValueExplanation, full: boolean, colors: Colors): Generator<string> {
  const { attainment, rules, solved } = explanation;
  const { number, dearest, variables } = attainment;
  if (number.lower !== number.upper) yield colors.dim(assuranceText(intervalOf(number)));
  if (number.lower === 'infinity' && !dearest) yield colors.dim('Play may go on for ever without getting there.');
  yield* rulesLines(rules, colors);
  if (dearest && dearest.costs.length > 0) {
    yield* ['', `${dearestPlayTitle(dearest)}${colors.dim(' (* marks a change)')}:`];
    yield* pathLines(withCosts(pathTable(variables, dearest, full), dearest.costs), variables, full, colors);
  }
  // Rules say more briefly what the table would.
  if (rules.lists.length === 0 || full)
    yield* choiceLines(attainmentOf(SolvedMeasure.of(solved), full ? Infinity : MAX_CHOICES), full, colors);
}

function* choiceLines(attainment: Attainment, full: boolean, colors: Colors): Generator<string> {
  const { choices, hasMoreChoices, agents, isForGoal, variables } = attainment;
  if (choices.length === 0) return;
  const nameOf = labelsAmong(
    variables,
    choices.map(({ state }) => state),
  );
  yield* ['', `A strategy for ${agents.join(', ')} that attains it${isForGoal ? '' : ', working against the goal'}:`];
  for (const choice of choices) {
    const place = [full ? choice.state.name : nameOf(choice.state), ...circumstancesOf(choice)].join('; ');
    const worth = choice.number ? colors.dim(`  (worth ${numberText(intervalOf(choice.number))})`) : '';
    yield `  ${printable(place)}: ${colors.bold(mixText(choice.mix))}${worth}`;
  }
  if (hasMoreChoices) yield colors.dim(`  … the first ${choices.length} choices. --full or --json prints them all.`);
}
