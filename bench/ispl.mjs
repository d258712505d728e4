// The castle and modulo games in ISPL, for MCMAS: state for state the same as examples/castle.amc and modulo.amc.
const upTo = (n) => Array.from({ length: n }, (_, i) => i + 1);
const section = (name, lines, colon = '') => [name + colon, ...lines.map((l) => `  ${l}`), `end ${name}`].join('\n');

function agent(name, vars, actions, protocol, evolution) {
  const parts = [
    section('Vars', vars, ':'),
    `Actions = { ${actions.join(', ')} };`,
    section('Protocol', protocol, ':'),
    section('Evolution', evolution, ':'),
  ];
  return `Agent ${name}\n${parts.join('\n')}\nend Agent`;
}

function knight(i, n, health) {
  const others = upTo(n).filter((j) => j !== i);
  const attacks = others.map((j) => `attack${j}`);
  const attacking = `(${attacks.map((a) => `Action = ${a}`).join(' or ')})`;
  const hitBy = (count) => {
    const cases = [];
    for (let set = 0; set < 1 << others.length; set++) {
      if (others.filter((_, b) => (set >> b) & 1).length !== count) continue;
      cases.push(`(${others.map((j, b) => `${(set >> b) & 1 ? '' : '!'}(k${j}.Action = attack${i})`).join(' and ')})`);
    }
    return `(${cases.join(' or ')})`;
  };
  const evolution = [`ready = false if ${attacking};`, `ready = true if !${attacking};`];
  for (const damage of upTo(n - 1)) {
    const blocked = damage + 1 < n ? ` or (!${attacking} and ${hitBy(damage + 1)})` : '';
    const hit = `((${attacking} and ${hitBy(damage)})${blocked})`;
    if (damage < health)
      evolution.push(`hp = hp - ${damage} if hp > ${damage} and ${hit};`, `hp = 0 if hp <= ${damage} and ${hit};`);
    else evolution.push(`hp = 0 if ${hit};`);
  }
  return agent(
    `k${i}`,
    [`hp : 0 .. ${health};`, 'ready : boolean;'],
    ['defend', 'rest', ...attacks],
    [`hp > 0 and ready = true : { defend, ${attacks.join(', ')} };`, 'Other : { rest };'],
    evolution,
  );
}

function castle(n, health) {
  const ids = upTo(n);
  return [
    'Semantics = SingleAssignment;',
    ...ids.map((i) => knight(i, n, health)),
    section(
      'Evaluation',
      ids.map((i) => `lost${i} if k${i}.hp = 0;`),
    ),
    section('InitStates', [`${ids.map((i) => `k${i}.hp = ${health} and k${i}.ready = true`).join(' and ')};`]),
    section(
      'Groups',
      ids.flatMap((k) => [
        `only${k} = { k${k} };`,
        `first${k} = { ${upTo(k)
          .map((i) => `k${i}`)
          .join(', ')} };`,
      ]),
    ),
    section('Formulae', [
      ...ids.map((i) => `<only${i}> G !lost${i};`),
      ...ids.map((k) => `<first${k}> F (${ids.map((i) => `${i <= k ? '!' : ''}lost${i}`).join(' and ')});`),
    ]),
  ];
}

// ISPL has no arithmetic on actions, so the sum is spelt out as a condition over them.
function modulo(n, moves, base = 10) {
  const ids = upTo(n);
  const sums = upTo(base).map((s) => s - 1);
  const addsUpTo = (from, to, sum) => {
    const cases =
      from === to
        ? upTo(moves)
            .filter((m) => m % base === sum)
            .map((m) => `p${from}.Action = pick${m}`)
        : sums
            .map((s) => [
              addsUpTo(from, (from + to) >> 1, s),
              addsUpTo(((from + to) >> 1) + 1, to, (sum - s + base) % base),
            ])
            .filter((halves) => halves.every(Boolean))
            .map((halves) => `(${halves.join(' and ')})`);
    return cases.length ? `(${cases.join(' or ')})` : null;
  };
  const evolution = sums
    .filter((s) => s > 0 && addsUpTo(1, n, s))
    .flatMap((s) => [
      `total = total + ${s} if total < ${base - s} and ${addsUpTo(1, n, s)};`,
      `total = total - ${base - s} if total >= ${base - s} and ${addsUpTo(1, n, s)};`,
    ]);
  const picks = upTo(moves).map((m) => `pick${m}`);
  return [
    agent('Environment', [`total : 0 .. ${base - 1};`], ['none'], ['Other : { none };'], evolution),
    ...ids.map((i) =>
      agent(`p${i}`, ['idle : boolean;'], picks, [`Other : { ${picks.join(', ')} };`], ['idle = true if idle = true;']),
    ),
    section(
      'Evaluation',
      sums.map((s) => `at${s} if Environment.total = ${s};`),
    ),
    section('InitStates', [`Environment.total = 0 and ${ids.map((i) => `p${i}.idle = true`).join(' and ')};`]),
    section(
      'Groups',
      ids.map(
        (k) =>
          `first${k} = { ${upTo(k)
            .map((i) => `p${i}`)
            .join(', ')} };`,
      ),
    ),
    section(
      'Formulae',
      ids.map((k) => `${sums.map((s) => `(<first${k}> F at${s})`).join(' and ')};`),
    ),
  ];
}

/** `isplOf('castle', castles, health)` or `isplOf('modulo', agents, moves)`. */
export function isplOf(game, ...sizes) {
  return `${{ castle, modulo }[game](...sizes).join('\n\n')}\n`;
}
