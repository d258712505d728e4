import { expect, test } from 'vitest';
import { amc, fileWith } from '../cli/amc.js';
import { bundledServer } from './client.js';
import { DOOR, PENNIES, RACE } from './models.js';

const server = bundledServer();

const MARKUP = '<img src=x> [a](command:b) $(bug) ``` "\\ \x1b[2J';
const QUERY = `<<ann>> F // ${MARKUP}\nann.home`;

/** Each has markup in a comment on a declaration and in one inside a formula, and a name that Markdown would set bold. */
const MODELS = [
  {
    language: 'amc',
    text: PENNIES.replace('state same', `// ${MARKUP}\nstate same`)
      .replace('<<alice>> F', `<<alice>> F // ${MARKUP}\n`)
      .replaceAll('same', '__same__'),
    names: ['__same__\nstate', 'wins', '<<alice', 'robbed'],
    options: ['--property', 'wins'],
  },
  {
    language: 'ispl',
    text: DOOR.replace('  arrived if', `  -- ${MARKUP}\n  arrived if`)
      .replace('<alone>F', `<alone>F -- ${MARKUP}\n`)
      .replaceAll('arrived', 'a__rrive__'),
    names: ['a__rrive__ if', '<alone>F'],
    options: ['--property', '1'],
  },
  {
    language: 'lcgs',
    text: RACE.replace('How far she has come.', () => MARKUP).replaceAll('place', '__place__'),
    names: ['__place__ :', '// Two'],
    options: ['--formula', QUERY],
  },
];

const outsideCode = (markdown) => markdown.replace(/\\[^]|(`+)[^]*?\1/g, '');

test.each(MODELS)('names and comments of $language stay text in the editor', async ({ language, text, names }) => {
  const editor = await server.start();
  const file = editor.open(text, `model.${language}`);
  await (language === 'lcgs' ? file.execute('amc.checkQuery', QUERY) : file.execute('amc.checkAll'));
  const hovers = await Promise.all(names.map((name) => file.hover(name)));
  expect(hovers[0]).toContain('\\<img src=x\\> \\[a\\]\\(command\\:b\\)');
  for (const hover of hovers) expect(outsideCode(hover)).not.toMatch(/<\w|\]\(|\$\(|__|`/);

  const { revision, declarations } = (await file.explore('outline')).answer;
  const formulas = [declarations[0].members[0].formula];
  const parts = await file.explore('parts', { revision, formula: formulas[0] });
  const csv = await file.explore('csv', {
    revision,
    formulas: parts.answer.map(({ formula }) => formula),
    filter: '',
    offset: 0,
  });
  expect(csv.status).toBe('answered');
  expect(JSON.stringify([await file.ask('codeLens'), editor.all('amc/results'), parts, csv])).not.toContain('img');
});

test.each(MODELS)('comments of $language reach neither DOT nor an explanation', ({ language, text, options }) => {
  for (const command of [['export', '--to', 'dot'], ['explain']]) {
    const { status, stdout } = amc([...command, fileWith(text, `model.${language}`), ...options]);
    expect(status).toBe(0);
    expect(stdout).not.toContain('img');
  }
});

test('markup in a wrong query stays text in its lens, its test and the terminal', async () => {
  const editor = await server.start();
  const file = editor.open(RACE, 'race.lcgs');
  await file.execute('amc.checkQuery', MARKUP);
  const shown = [await file.titles('// Two'), file.declaration('formula').label, ...editor.messages()];
  expect(shown.join()).not.toMatch(/[\]$]\(|\p{Cc}/u);
  expect(amc(['check', fileWith(RACE, 'race.lcgs'), '--formula', MARKUP]).stderr).not.toContain('\x1b');
});
