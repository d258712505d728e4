import { Format, Presets } from 'cli-progress';
import { intervalText } from '../../checker/base/numbers.js';
import { grouped } from '../../checker/base/wording.js';
import type { Progress } from '../../library/types.js';

const PHASES = {
  explore: ['Exploring ', 'states found'],
  convert: ['Converting', 'states'],
  solve: ['Solving   ', 'properties'],
};
const BAR_WIDTH = 24;
/** Quicker work would only make the bar flicker. */
const QUIET_MILLISECONDS = 300;

/**
 * The bar is drawn when it is told to, since no timer fires while the checker runs. It changes no mode of the terminal,
 * so Ctrl-C needs no handler, and a handler could not run either.
 */
export class ProgressBar {
  private readonly started = performance.now();
  private readonly style = {
    barsize: BAR_WIDTH,
    barGlue: '',
    barCompleteString: Presets.shades_classic.barCompleteChar.repeat(BAR_WIDTH),
    barIncompleteString: Presets.shades_classic.barIncompleteChar.repeat(BAR_WIDTH),
  };
  private isShown = false;

  constructor(private readonly terminal: NodeJS.WriteStream) {}

  show({ phase, done, total, closing }: Progress): void {
    const elapsed = performance.now() - this.started;
    if (elapsed < QUIET_MILLISECONDS) return;
    const [activity, unit] = PHASES[phase];
    const bar = Format.BarFormat(Math.min(1, (done + (closing?.share ?? 0)) / Math.max(1, total)), this.style);
    const state = closing ? intervalText(closing) : `${grouped(done)} of ${grouped(total)} ${unit}`;
    this.draw(`${activity} ${bar} ${state}, ${Math.floor(elapsed / 1000)} s`);
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) this.draw('');
  }

  private draw(line: string): void {
    this.terminal.write(`\r${line.slice(0, (this.terminal.columns || 80) - 1)}\x1b[K`);
  }
}
