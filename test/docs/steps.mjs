// Follows a page as a reader would, and gives the model as it stands after each block that changes it.

/**
 * An `amc`, `ispl`, `lcgs` or `prism` block is a whole model, and `amc continued` an addition to the one before. A `diff` block
 * edits it. The commands are those of the `console` blocks up to the next change. The first step has no model.
 */
export function stepsOf(markdown) {
  const steps = [{ line: 1, language: 'amc', model: '', commands: [] }];
  for (const { 1: kind, 2: text, index } of markdown.matchAll(/^```(.*)\n([^]*?)^```$/gm)) {
    const last = steps.at(-1);
    const line = markdown.slice(0, index).split('\n').length;
    const step = (model, language = last.language) => steps.push({ line, language, model, commands: [] });
    if (['amc', 'ispl', 'lcgs', 'prism'].includes(kind)) step(text, kind);
    else if (kind === 'amc continued') step(`${last.model}\n${text}`);
    else if (kind === 'diff') step(patched(last.model, text));
    else if (kind === 'console') last.commands.push(...commandsOf(text));
  }
  return steps;
}

function patched(model, diff) {
  const [before, after] = [/^[- ](.*\n)/gm, /^[+ ](.*\n)/gm].map((side) =>
    [...diff.matchAll(side)].map(([, line]) => line).join(''),
  );
  if (!model.includes(before)) throw new Error(`The model lacks these lines of a diff:\n${before}`);
  return model.replace(before, () => after);
}

function commandsOf(transcript) {
  return transcript
    .split(/^\$ /m)
    .slice(1)
    .map((part) => {
      const [commandLine, ...output] = part.split('\n');
      const words = commandLine.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
      return { words, output: output.join('\n') };
    });
}
