import { expect, test } from 'vitest';
import { Budget } from '../../../checker/base/budget.js';
import { setsOf } from '../../../checker/frames/frame.js';
import { stateName } from '../../../checker/model/names.js';
import { share } from '../../effort.js';
import { outcomeSets, statesWhere } from '../../oracle/naive.js';
import { formulaText, randomFormula } from '../../oracle/random-formulas.js';
import { randomCase, randomTableGame } from '../../oracle/random-games.js';
import { Random, subsets, upTo } from '../../oracle/random.js';
import { names, open } from '../models.js';

const isSubset = (part, whole) => part.every((member) => whole.includes(member));
const canonical = (sets) => sets.map((set) => [...set].sort().join(' + ')).sort();

function minimal(sets) {
  const distinct = [...new Set(canonical(sets.map((set) => new Set(set))))].map((key) => key.split(' + '));
  return distinct.filter((set) => !distinct.some((other) => other !== set && isSubset(other, set)));
}

/** By state name, a function from a coalition to its minimal sets. */
function convert(text) {
  const { session, check } = open(text);
  expect(check().status).toBe('decided');
  const { space, effectivity } = session.frames;
  const name = (state) => stateName(space.system, space.states.valuation(state));
  const forcedBy = (state) => (coalition) => {
    const choices = effectivity.choices(coalition);
    const sets = setsOf(choices.families.get(choices.familyOf(state, new Budget())));
    return sets.map((slots) => slots.map((slot) => name(space.successors(state)[slot])));
  };
  return new Map(upTo(space.count).map((state) => [name(state), forcedBy(state)]));
}

function isPlayable(forced, agents) {
  const [outcomes, ...more] = forced([]);
  const forces = (coalition, set) => forced(coalition).some((own) => isSubset(own, set));
  const superadditive = (a, b) =>
    forced(a).every((u) =>
      forced(b).every((v) =>
        forces(
          [...a, ...b].sort(),
          u.filter((state) => v.includes(state)),
        ),
      ),
    );
  return (
    more.length === 0 &&
    `${canonical(forced(agents))}` === `${canonical(outcomes.map((state) => [state]))}` &&
    subsets(agents).every(
      (a) =>
        forced(a).every((set) => set.length > 0) &&
        forces(a, outcomes) &&
        subsets(agents.filter((agent) => !a.includes(agent))).every((b) => superadditive(a, b)),
    )
  );
}

const forcesText = (game, state, listed) =>
  `${game.initial.includes(state) ? 'initial ' : ''}state ${state} { ${listed
    .map(
      ([coalition, sets]) =>
        `{${coalition.map((agent) => game.agents[agent])}} forces ${sets.map((set) => `{${set}}`)}`,
    )
    .join('  ')} }`;

test.each(upTo(share(40)))('conversion gives exactly the minimal sets, and they are playable (seed %i)', (seed) => {
  const { game } = randomCase(seed);
  const agents = upTo(game.agents.length);
  for (const [state, forced] of convert(game.text)) {
    expect(isPlayable(forced, agents)).toBe(true);
    for (const coalition of subsets(agents)) {
      expect(canonical(forced(coalition))).toEqual(canonical(minimal(outcomeSets(game, state, coalition))));
    }
  }
});

test.each(upTo(share(40)))('a game written out with forces has the same verdicts (seed %i)', (seed) => {
  const random = new Random(seed);
  const game = randomTableGame(random);
  const formula = randomFormula(random, game, 4);
  const coalitions = subsets(upTo(game.agents.length));
  const text = [
    ...game.text.split('\n').filter((line) => /^(agent|label)/.test(line)),
    ...game.states.map((state) =>
      forcesText(
        game,
        state,
        coalitions.map((coalition) => [coalition, minimal(outcomeSets(game, state, coalition))]),
      ),
    ),
    `property f = ${formulaText(game, formula)}`,
  ].join('\n');
  for (const engine of ['ef-local', 'ef-game']) {
    const [
      {
        result: { holdsIn },
      },
    ] = open(text).check({ engine, listHolding: Infinity }).verdicts;
    expect(names(holdsIn)).toEqual([...statesWhere(game, formula)].sort());
  }
});

test('a partial listing is refused exactly when its least completion is not playable', () => {
  const game = { agents: ['a', 'b', 'c', 'd'], initial: ['s'] };
  const [agents, states] = [upTo(4), ['s', 't', 'u', 'v']];
  const outcomes = { accepted: 0, refused: 0 };
  for (const seed of upTo(400)) {
    const random = new Random(seed);
    const someSet = () => [...new Set([random.pick(states), ...states.filter(() => random.chance(0.55))])];
    const chosen = subsets(agents).filter(({ length }) => random.chance([0.1, 0.5, 0.2, 0.1, 0.03][length]));
    if (chosen.length === 0) continue;
    const listed = chosen.map((coalition) => [coalition, upTo(random.between(1, 2)).map(someSet)]);

    const given = new Map(listed.map(([coalition, sets]) => [`${coalition}`, minimal(sets)]));
    const forced = (coalition) => {
      if (!given.has(`${coalition}`)) given.set(`${coalition}`, implied(coalition));
      return given.get(`${coalition}`);
    };
    const implied = (coalition) => {
      if (coalition.length === 0) return minimal([listed.flatMap(([, sets]) => sets.flat())]);
      if (coalition.length === agents.length) return forced([])[0].map((state) => [state]);
      const joint = subsets(coalition)
        .slice(1, -1)
        .flatMap((part) => {
          const rest = forced(coalition.filter((agent) => !part.includes(agent)));
          return forced(part).flatMap((u) => rest.map((v) => u.filter((state) => v.includes(state))));
        });
      return joint.some((set) => set.length === 0) ? [[]] : minimal([...forced([]), ...joint]);
    };

    const text = `${game.agents.map((agent) => `agent ${agent} {}`).join(' ')} state t state u state v ${forcesText(game, 's', listed)}`;
    if (isPlayable(forced, agents)) {
      outcomes.accepted++;
      const actual = convert(text).get('s');
      for (const coalition of subsets(agents))
        expect(canonical(actual(coalition)), text).toEqual(canonical(forced(coalition)));
    } else {
      outcomes.refused++;
      expect(
        open(text)
          .check()
          .problems.map(({ code }) => code),
        text,
      ).toEqual(['not-playable']);
    }
  }
  expect(Math.min(outcomes.accepted, outcomes.refused)).toBeGreaterThan(50);
});
