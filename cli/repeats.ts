// Commander keeps only the last value of an option that is given twice, and says nothing.
import type { Command, Option } from 'commander';
import type { Diagnostic } from '../library/types.js';

/** These options keep all their values. */
const GATHERED = ['property', 'formula', 'formula-file'];
/** These options keep one value for each name. */
const ASSIGNMENTS = ['define', 'limit'];

export interface RepeatFlags {
  /** There is a warning for each setting that has lost a value. */
  warnings: Diagnostic[];
}

/** The last value still counts, since a script may rely on that to override another. Call it after adding the options. */
export function warnOfRepeats(command: Command): void {
  const valuesBySetting = new Map<string, string[]>();
  for (const option of command.options.filter((each) => each.required && !GATHERED.includes(each.name()))) {
    command.on(`option:${option.name()}`, (text: string) => {
      const [setting, value] = settingOf(option, text);
      valuesBySetting.set(setting, [...(valuesBySetting.get(setting) ?? []), value]);
    });
  }
  command.hook('preAction', () => {
    const warnings = [...valuesBySetting]
      .filter(([, values]) => new Set(values).size > 1)
      .map(([setting, values]): Diagnostic => {
        const message = `${setting} is given as '${values.join("' and as '")}'. Only the last counts.`;
        return { severity: 'warning', code: 'usage', message };
      });
    command.setOptionValue('warnings', warnings);
  });
}

function settingOf(option: Option, text: string): [setting: string, value: string] {
  const flag = option.short ?? `--${option.name()}`;
  if (!ASSIGNMENTS.includes(option.name())) return [flag, text];
  const equals = text.indexOf('=');
  return [`${flag} ${text.slice(0, equals).trim()}`, text.slice(equals + 1).trim()];
}
