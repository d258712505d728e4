// Loading holds up the server, so it waits for a pause in typing: the longer it takes, the longer the pause.

/** A load quicker than this keeps up with typing, and waits for nothing. */
const QUICK_LOAD_MILLISECONDS = 50;
const LONGEST_PAUSE_MILLISECONDS = 400;

interface Burst {
  timer?: ReturnType<typeof setTimeout>;
  ended: Promise<void>;
  end(): void;
}

/** Turns each burst of edits to one file into one load. */
export class LoadDebouncer {
  private burst?: Burst;
  private notice?: Promise<unknown>;
  private pause = 0;

  constructor(private readonly load: () => Promise<unknown>) {}

  /** This is present while there are edits whose loading has not begun. */
  get pending(): Promise<void> | undefined {
    return this.burst?.ended;
  }

  /** Loading also waits for `notice`, a message that could not leave while the server is held up. */
  edited(notice?: Promise<unknown>): void {
    const burst = (this.burst ??= startBurst());
    clearTimeout(burst.timer);
    this.notice = notice ?? this.notice;
    const timer = setTimeout(async () => {
      await this.notice;
      if (this.burst?.timer !== timer) return;
      this.stop();
      const started = performance.now();
      await this.load();
      const taken = performance.now() - started;
      this.pause = taken < QUICK_LOAD_MILLISECONDS ? 0 : Math.min(taken, LONGEST_PAUSE_MILLISECONDS);
    }, this.pause);
    burst.timer = timer;
  }

  stop(): void {
    clearTimeout(this.burst?.timer);
    this.burst?.end();
    this.burst = undefined;
  }
}

function startBurst(): Burst {
  let end = (): void => {};
  const ended = new Promise<void>((resolve) => (end = resolve));
  return { ended, end };
}
