const WORK_PER_TICK = 1 << 16;

/** Gathers a solver's work, and passes it to `tick` in batches. */
export class WorkMeter {
  private work = 0;

  constructor(private readonly tick?: (work: number) => void) {}

  spend(work: number): void {
    this.work += work;
    if (this.work < WORK_PER_TICK) return;
    this.tick?.(this.work);
    this.work = 0;
  }
}
