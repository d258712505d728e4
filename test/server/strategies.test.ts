import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { bundledServer, eventually, FULL_EDITOR } from './client.js';

const bundle = bundledServer();
const CROSSROADS = readFileSync('examples/crossroads.amc', 'utf8');
const LEDGE = `agent walker {
  var x: 0..4 = 2
  move left do { x = max(0, x - 1) }
  move right do { x = min(4, x + 1) }
}
label fallen = walker.x == 0 | walker.x == 4
`;

async function opened(text, name?) {
  const capabilities = { ...FULL_EDITOR, workspace: { ...FULL_EDITOR.workspace, applyEdit: true } };
  const server = await bundle.start({ capabilities });
  const file = server.open(text, name);
  /** Makes the edit that the server has asked for, and gives what it adds. */
  const accept = () => {
    const edits = server.all('workspace/applyEdit').at(-1).edit.changes[file.uri];
    file.edit(file.text, TextDocument.applyEdits(TextDocument.create(file.uri, 'amc', 1, file.text), edits));
    return edits[0].newText;
  };
  const shows = (part, title) => eventually(async () => expect(await file.titles(part)).toContain(title));
  return { server, file, accept, shows };
}

test('a won property offers its strategy, whose check follows each edit and names the rules of a counterexample', async () => {
  const { file, accept, shows } = await opened(
    `${LEDGE}property safe = <<walker>> G !fallen // note\nproperty lost = <<walker>> X fallen\n`,
  );
  expect(await file.titles('property safe')).not.toContain('Insert');
  await file.execute('amc.checkAll');
  expect(await file.titles('property lost')).not.toContain('Insert');
  await file.click('property safe', 'Insert strategy');
  accept();
  expect(file.text).toMatch(
    /\/\/ note\n\nstrategy safe_plan for walker \{\n( {2}play .*\n){2}\}\nproperty safe_by_rules = with safe_plan: A G !fallen\n\nproperty lost/,
  );
  await shows('property safe_by_rules', '✓ holds');
  expect(file.diagnostics().filter(({ severity }) => severity < 3)).toEqual([]);

  file.edit(/\{\n {2}play[^}]*/.exec(file.text)[0], '{\n  play left when x > 0\n  play right\n');
  await shows('property safe_by_rules', '✗ fails');
  expect(await file.titles('property safe ')).not.toMatch(/holds|fails/);
  await eventually(async () => {
    const hover = await file.hover('safe_by_rules');
    expect(hover).toMatch(/left \\?#1/);
    expect(hover).toContain('- `safe_plan #1`: `play left when x > 0`');
  });
});

test.each([
  ['property p[k in -1..0] = (<<walker>>_IR G walker.x > k + 1)', 'p[-1]', '(with p_1_plan: A G walker.x > (-1) + 1)'],
  ['property p = [walker] walker.x == 3', 'p', 'with p_plan: AX walker.x == 3'],
  [
    'const A = 3\nproperty p = <<walker>> (!fallen U walker.x == A)',
    'p',
    'with p_plan: <<>> (!fallen U walker.x == A)',
  ],
  ['let can = <<walker>> G !fallen\nproperty p = can', 'p', 'with p_plan: can'],
  [
    'strategy p_plan for walker { play left, right }\nproperty p = with p_plan: <<walker>> G !fallen',
    'p',
    'with p_plan: with p_plan_2: A G !fallen',
  ],
])('the check for %s holds', async (property, name, formula) => {
  const { file, accept, shows } = await opened(LEDGE + property);
  await file.execute('amc.insertStrategy', name);
  expect(accept().split('_by_rules = ')[1]).toBe(formula);
  await shows('_by_rules', '✓ holds');
});

test.each([
  [`${LEDGE}property p = <<walker>> (G F walker.x == 1 & G F walker.x == 3)`, 'model.amc', 'needs memory'],
  [`${LEDGE}property p = <<walker>> X fallen`, 'model.amc', 'cannot enforce'],
  [`${LEDGE}property p = <<walker>> X fell`, 'model.amc', 'Mend the errors'],
  [LEDGE, 'model.amc', 'Put the cursor'],
  [readFileSync('examples/lighthouse.ispl', 'utf8'), 'model.ispl', 'Only an .amc file'],
])('inserting is refused with a reason (%#)', async (text, name, reason) => {
  const { server, file } = await opened(text, name);
  await file.execute('amc.insertStrategy', 'p');
  expect([server.messages(), server.all('workspace/applyEdit')]).toEqual([[expect.stringContaining(reason)], []]);
});

test('the explorer gets the moves that written strategies leave, and controllers to save', async () => {
  const { file } = await opened(CROSSROADS);
  const { revision, profiles, declarations } = (await file.explore('outline')).answer;
  const { profile } = profiles.find(
    ({ name }) => name === 'bold, polite[2], polite[3], polite[4]' || name === 'polite[2], polite[3], polite[4], bold',
  );
  const { answer } = await file.explore('ask', { revision, question: { kind: 'rulings', state: '1,1,1,0', profile } });
  expect(
    answer
      .flatMap(({ moves }) => moves.map(({ agent, move, follows }) => `${agent} ${move} #${follows.rule.number}`))
      .sort(),
  ).toEqual(['car[1] go #1', 'car[2] wait #2', 'car[3] go #1', 'car[4] wait #2']);
  const members = declarations.flatMap((each) => each.members).filter(({ isAbility }) => isAbility);
  expect(members.map(({ name }) => name)).toEqual(['one_can_break_the_jam']);
  const save = (format, property = members[0].property) => file.explore('controller', { revision, property, format });
  expect((await save('python')).answer).toContain('def controller(');
  expect(await save('python', 0)).toMatchObject({ status: 'error', message: expect.stringContaining('no controller') });
});
