import { numberText } from '../../checker/base/numbers.js';
import { badgeOfTruth } from '../../checker/base/presenter.js';
import { abridge } from '../../checker/base/wording.js';
import type { Answer, Question } from '../../checker/explain/questions.js';
import type { Coalition, System } from '../../checker/model/system.js';
import type { Results } from '../results/results.js';
import { code, firstOf, lines } from './text.js';
import { jointMoveName } from './why.js';

/** With more agents, only the smallest and the largest coalitions are listed. */
const AGENTS_FOR_ALL_COALITIONS = 3;
const MOST_LISTED = 5;
const VERDICTS_LISTED = 24;

export function stateQuestion({ agents, variables }: System, state: number): Question<'powers'> {
  const key = variables.map((_, index) => (index === 0 ? state : 0)).join();
  return { kind: 'powers', state: key, coalitions: coalitionsOf([...agents.keys()]), limit: MOST_LISTED };
}

/** `advice` says how to get what is not known yet. */
export function stateSection(results: Results, system: System, index: number, advice: string): string {
  const state = results.namedStates[index];
  const verdicts = firstOf(results.allVerdicts(), VERDICTS_LISTED, ({ name, result }) => {
    // A check of named states lists every state with its number, and every state in which a property fails.
    if (result.kind === 'quantity') {
      const here = result.valuesIn.find((each) => each.name === state.name);
      return here ? `= ${code(name)} is ${numberText(here, result.precision)} here` : '';
    }
    const { mark, word } = badgeOfTruth(!result.failsIn.some((failing) => failing.name === state.name));
    return `${mark} ${code(name)} ${word} here`;
  });
  const question = stateQuestion(system, index);
  const powers = results.answers.to(question);
  return [
    lines(verdicts) || 'Check a property to see its verdict here.',
    powers ? describePowers(system, question.coalitions, powers) : `*${advice}*`,
  ].join('\n\n');
}

function coalitionsOf(agents: number[]): Coalition[] {
  if (agents.length > AGENTS_FOR_ALL_COALITIONS)
    return [[], ...agents.slice(0, MOST_LISTED).map((agent) => [agent]), agents];
  return agents
    .reduce<Coalition[]>((subsets, agent) => [...subsets, ...subsets.map((subset) => [...subset, agent])], [[]])
    .sort((a, b) => a.length - b.length);
}

function describePowers({ agents }: System, coalitions: Coalition[], powers: Answer<'powers'>): string {
  const [outcomes] = powers[0].items;
  if (outcomes?.states.total === '1')
    return `Whatever is played, the next state is ${code(outcomes.states.items[0].name)}.`;
  const items = powers.map(({ items: sets, total }, index) => {
    const members = abridge(
      coalitions[index].map((agent) => agents[agent].name),
      MOST_LISTED,
    );
    const options = sets.map(
      ({
        states,
        jointMoves: {
          items: [moves],
        },
      }) => {
        const names = abridge(
          states.items.map(({ name }) => name),
          MOST_LISTED,
          Number(states.total),
        );
        const means = moves?.length && sets.length > 1 ? ` by ${code(jointMoveName(moves))}` : '';
        return code(`{${names}}`) + means;
      },
    );
    return `- ${code(`{${members}}`)} forces ${abridge(options, MOST_LISTED, total)}`;
  });
  if (agents.length > AGENTS_FOR_ALL_COALITIONS) items.push('\n*The explorer shows any other coalition.*');
  return `**What each coalition can force next**\n${items.join('\n')}`;
}
