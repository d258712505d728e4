// CaDiCaL (Biere and others), as the package cadical-wasm compiles it. That package's own loader is asynchronous and the
// checker is not, so the module is bound here. Its names are minified, which ties this file to the pinned version.
import { host } from '../base/host.js';
import { error, outOfMemory, PropertyFault, Refusal } from '../base/problem.js';
import type { Literal, SatSolver } from './solver.js';

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Record<string, unknown> };
};

interface WasmMemory {
  buffer: ArrayBuffer;
  grow(pages: number): void;
}

const EXPORTS = {
  startRuntime: 'x',
  init: 'z',
  release: 'A',
  setOption: 'D',
  limit: 'E',
  add: 'G',
  assume: 'H',
  solve: 'I',
  value: 'K',
  failed: 'L',
  malloc: 'aa',
} as const;
const MEMORY = 'w';
const IMPORTS = { all: 'abcdefghijklmnopqrstuv', fatal: 'dqv', write: 'e', resizeHeap: 'u', environmentSizes: 'p' };
type CadicalCalls = Record<keyof typeof EXPORTS, (...numbers: number[]) => number>;

/** Variables start false, so that a solution claims little. Lucky guesses would be tried again at each call. */
const OPTIONS = { quiet: 1, phase: 0, lucky: 0 };
const [SATISFIABLE, UNSATISFIABLE] = [10, 20];
const PAGE = 2 ** 16;

let compiled: object | undefined;

function compile(): object {
  const bytes = host.readAsset('cadical.wasm');
  if (bytes) return new WebAssembly.Module(bytes);
  const message = 'This needs the SAT solver, whose file cadical.wasm must lie beside the bundle of AMC Workbench.';
  throw new PropertyFault(error('unsupported', message));
}

/**
 * A 64-bit JavaScript engine reserves gigabytes of addresses for each memory, which a limit such as `ulimit -v` may
 * refuse.
 */
function instantiate(imports: object): Record<string, unknown> {
  try {
    return new WebAssembly.Instance((compiled ??= compile()), { a: imports }).exports;
  } catch (thrown) {
    if (thrown instanceof Refusal) throw thrown;
    const advice = thrown instanceof RangeError ? ' Lift any limit on virtual memory, such as `ulimit -v`.' : '';
    const reason = thrown instanceof Error ? thrown.message : String(thrown);
    throw new PropertyFault(error('limit', `This needs the SAT solver, which cannot start.${advice}\n${reason}`));
  }
}

/** Each solver has a WebAssembly memory of its own, which is collected with it. */
export class Cadical implements SatSolver {
  private readonly calls: CadicalCalls;
  private readonly memory: WasmMemory;
  private readonly strings = new Map<string, number>();
  private solver = 0;
  private variableCount = 0;

  /** `options` are CaDiCaL's own. */
  constructor(private readonly options: Record<string, number> = OPTIONS) {
    const exports = instantiate(this.imports());
    this.memory = exports[MEMORY] as WasmMemory;
    this.calls = Object.fromEntries(
      Object.entries(EXPORTS).map(([name, short]) => [name, exports[short]]),
    ) as CadicalCalls;
    this.calls.startRuntime();
    this.clear();
  }

  newVariable(): Literal {
    return ++this.variableCount;
  }

  addClause(literals: readonly Literal[]): void {
    const { calls, solver } = this;
    for (const literal of literals) calls.add(solver, literal);
    calls.add(solver, 0);
  }

  solve(assumptions: readonly Literal[], conflicts: number): boolean | undefined {
    const { calls, solver } = this;
    for (const literal of assumptions) calls.assume(solver, literal);
    calls.limit(solver, this.addressOf('conflicts'), conflicts);
    const status = calls.solve(solver);
    return status === SATISFIABLE ? true : status === UNSATISFIABLE ? false : undefined;
  }

  isTrue(variable: Literal): boolean {
    return this.calls.value(this.solver, variable) > 0;
  }

  isInCore(assumption: Literal): boolean {
    return this.calls.failed(this.solver, assumption) !== 0;
  }

  clear(): void {
    const { calls } = this;
    if (this.solver !== 0) calls.release(this.solver);
    this.solver = calls.init();
    this.variableCount = 0;
    for (const [name, value] of Object.entries(this.options)) calls.setOption(this.solver, this.addressOf(name), value);
  }

  private addressOf(text: string): number {
    let address = this.strings.get(text);
    if (address !== undefined) return address;
    this.strings.set(text, (address = this.calls.malloc(text.length + 1)));
    new Uint8Array(this.memory.buffer).set([...new TextEncoder().encode(text), 0], address);
    return address;
  }

  /** The module gets no files, no clock and no environment. It gives up only when it cannot allocate. */
  private imports(): Record<string, (...numbers: number[]) => number> {
    const giveUp = (): never => {
      throw new Refusal(outOfMemory('The SAT solver needs more memory than it can have. Try a smaller model.'));
    };
    return {
      ...Object.fromEntries([...IMPORTS.all].map((name) => [name, IMPORTS.fatal.includes(name) ? giveUp : () => 0])),
      [IMPORTS.write]: (_, pieces, count, written) => this.discard(pieces, count, written),
      [IMPORTS.resizeHeap]: (bytes) => this.growTo(bytes >>> 0),
      [IMPORTS.environmentSizes]: (count, size) => {
        const words = new Int32Array(this.memory.buffer);
        return (words[count >>> 2] = words[size >>> 2] = 0);
      },
    };
  }

  /**
   * The C library writes again and again until it is told that all is written. Each piece is an address and a length.
   */
  private discard(pieces: number, count: number, written: number): number {
    const words = new Uint32Array(this.memory.buffer);
    let bytes = 0;
    for (let piece = 0; piece < count; piece++) bytes += words[(pieces >>> 2) + 2 * piece + 1];
    words[written >>> 2] = bytes;
    return 0;
  }

  private growTo(bytes: number): number {
    const { byteLength } = this.memory.buffer;
    try {
      this.memory.grow(Math.ceil(Math.max(bytes - byteLength, byteLength / 8) / PAGE));
      return 1;
    } catch {
      return 0;
    }
  }
}
