// One small game in each language, with a name of the caller's choice in every role.
const PLAIN = {
  agent: 'walker',
  move: 'step',
  variable: 'place',
  label: 'home',
  constant: 'goal',
  value: 'calm',
  group: 'team',
  property: 'arrives',
  template: 'runner',
  state: 'away',
};

const WRITERS = {
  amc: ({ agent, move, variable, label, constant, value, group, property, template }) => ({
    text: `// A walk.
const ${constant} = 2
enum ${template} { ${value}, cross }
agent ${agent} {
  move ${move}, rest
}
var ${variable}: 0..${constant} = 0
var mood: ${template} = ${value}
next ${variable} = if ${agent}.${move} & ${variable} <= ${constant} - 1 then ${variable} + 1 * 1 else ${variable}
label ${label} = ${variable} >= ${constant} & mood != cross
coalition ${group} = {${agent}}
property ${property} = <<${group}>> F ${label} & (!${label} -> EX true | false)
`,
  }),
  ispl: ({ agent, move, variable, label, value, group }) => ({
    text: `-- A walk.
Agent ${agent}
  Vars:
    ${variable} : 0 .. 2;
    mood : { ${value}, cross };
  end Vars
  Actions = { ${move}, rest };
  Protocol:
    Other : { ${move}, rest };
  end Protocol
  Evolution:
    ${variable} = ${variable} + 1 * 1 if Action = ${move} and ${variable} <= 2 - 1;
  end Evolution
end Agent
Evaluation
  ${label} if ${agent}.${variable} >= 2 and ${agent}.mood != cross;
end Evaluation
InitStates
  ${agent}.${variable} = 0 and ${agent}.mood = ${value};
end InitStates
Groups
  ${group} = { ${agent} };
end Groups
Formulae
  <${group}> F ${label} and (!${label} -> EX true or false);
end Formulae
`,
  }),
  lcgs: ({ agent, move, variable, label, constant, template, value }) => ({
    text: `// A walk.
const ${constant} = 2;
player ${agent} = ${template} [${value} = 1];
label ${label} = ${agent}.${variable} >= ${constant} && 0 != 1;
template ${template}
  ${variable} : [0 .. ${constant}] init 0;
  ${variable}' = ${move} && ${variable} <= ${constant} - 1 ? ${variable} + 1 * ${value} : ${variable};
  [${move}] 1;
  [rest] 1;
endtemplate
`,
    formula: `(<<${agent}>> F ${label}) && (!${label} -> ([[]] X true) || false)\n`,
  }),
  prism: ({ agent, move, variable, label, constant, template }) => ({
    text: `// A walk.
smg
const int ${constant} = 2;
player ${agent} [${move}], [rest] endplayer
label "${label}" = ${variable} >= ${constant} & 0 != 1;
module ${template}
  ${variable} : [0..${constant}] init 0;
  [${move}] ${variable} <= ${constant} - 1 -> (${variable}'=${variable} + 1 * 1);
  [rest] true -> true;
endmodule
`,
    formula: `<<${agent}>> P>=1 [ F "${label}" ] & (!"${label}" | E [ X true ] | false)\n`,
  }),
  table: ({ agent, move, label, state, property }) => ({
    text: `agent ${agent} { move ${move}, rest }
initial state ${state} {
  (${move}) -> near
  otherwise -> ${state}
}
state near { otherwise -> there }
state there
label ${label} = there
property ${property} = <<${agent}>> F ${label} & !(${state} & near)
`,
  }),
};

export const KINDS = Object.keys(WRITERS);

export function sample(kind, names = {}) {
  return { language: kind === 'table' ? 'amc' : kind, ...WRITERS[kind]({ ...PLAIN, ...names }) };
}

export const rolesIn = (kind) => Object.keys(PLAIN).filter((role) => sample(kind).text.includes(PLAIN[role]));

/** What every sample comes to. */
export const RESULT = { status: 'ok', states: 3, properties: [{ holds: true, satisfying: 3 }], diagnostics: [] };

const respell = (pairs) => (text) =>
  text.replace(/\/\/|--|<<|>>|\[\[|\]\]|[-<>!]=|->|&&|\|\||\band\b|\bor\b|[^]/g, (plain) => pairs[plain] ?? plain);

/** Ways to change a text that leave its meaning, its lines and its first columns as they are. */
export const RETYPINGS = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  tabs: (text) => text.replaceAll(' ', '\t'),
  'no final newline': (text) => text.trimEnd(),
  'an end-of-file mark': (text) => `${text}\x1A`,
  'non-breaking spaces': (text) => text.replaceAll(' ', '\u00A0'),
  'thin spaces': (text) => text.replaceAll(' ', '\u202F'),
  'zero-width spaces': (text) => text.replaceAll(' ', '\u200B \u200E\uFEFF'),
  'soft hyphens': (text) => text.replace('place', 'pla\u00ADce').replace(/(stat|Ag|templ)(?=[ae])/, '$1\u00AD'),
  ligatures: (text) => text.replaceAll('st', '\uFB06').replace('\uFB06ep', 'step'),
  'italic letters': (text) => text.replace(' F ', ' 𝐹 ').replace('home', 'ℎ𝑜𝑚𝑒'),
  'mixed accents': (text) => text.replace('rest', 'arrêt').replaceAll('rest', 'arre\u0302t'),
  'typeset operators': respell({
    ...{ '&': '∧', '&&': '∧', and: '∧', '|': '∨', '||': '∨', or: '∨', '!': '¬', '->': '→', '-': '−', '*': '×' },
    ...{ '<=': '≤', '>=': '≥', '!=': '≠', '<<': '⟪', '>>': '⟫', '[[': '⟦', ']]': '⟧', '<': '⟨', '>': '⟩', "'": '′' },
  }),
  "TeX's composed symbols": respell({
    '->': '−→',
    '!=': '\u0338=',
    '<<': '⟨⟨',
    '>>': '⟩⟩',
    '*': '∗',
    '--': '−−',
    "'": '’',
  }),
  "a word processor's corrections": respell({ '->': '–>', '<<': '«', '>>': '»', "'": '’', '-': '‑' }),
};
