// The assembler for ACME's syntax. It makes passes over the program until every symbol is known.
import { concatBytes } from '../bytes';
import { HalftrackError } from '../errors';
import { MAX_DIAGNOSTICS, Pass, Stop, type Job, type OutputFormat } from './assembler/pass';
import { runBlock } from './assembler/run';
import { Symbols } from './assembler/symbols';
import { numeric } from './assembler/values';
import type { DebugInfo, DebugSpan } from './debug-info';
import type { Diagnostic } from './diagnostic';
import { Sources, treeOf, type SearchPaths, type SourceFile, type SourceFiles } from './sources';

export type { OutputFormat };

export interface AssembleOptions extends SearchPaths {
  /** Global symbols, as with ACME's `-D`. */
  readonly defines?: Readonly<Record<string, number>>;
  /** The address of code that stands before any `* =`. By default such code is an error. */
  readonly origin?: number;
  /** 6510 has the undocumented opcodes. Default: 6502, until a `!cpu`. */
  readonly cpu?: '6502' | '6510';
  /** Bounds the work of all passes together, at about a step for each statement and each operand. */
  readonly maxSteps?: number;
}

export interface Assembly {
  /** There is no error among the diagnostics. If there is, the bytes are only a best effort. */
  readonly ok: boolean;
  /** From the lowest address written to the highest. */
  readonly bytes: Uint8Array;
  readonly start: number;
  /** `start`, then `bytes`. */
  readonly prg: Uint8Array;
  readonly diagnostics: readonly Diagnostic[];
  /** Every source and binary file that was read, the main source first. */
  readonly files: readonly string[];
  readonly info: DebugInfo;
  /** What `!to` asks for. */
  readonly target?: { readonly file: string; readonly format: OutputFormat };
  /** What `!symbollist` asks for. */
  readonly symbolFile?: string;
}

const DEFAULT_MAX_STEPS = 10_000_000;
/** What setting up a pass costs. */
const STEPS_FOR_PASS = 2000;

/** Returns false if assembly cannot go on. */
function runPass(pass: Pass, main: SourceFile, options: AssembleOptions): boolean {
  pass.job.symbols.startPass();
  pass.undocumented = options.cpu === '6510';
  if (options.origin !== undefined) pass.output.startSegment(options.origin & 0xffff);
  try {
    pass.spend(STEPS_FOR_PASS);
    pass.run(treeOf(main));
    pass.endSegment();
    return !pass.derailed;
  } catch (error) {
    if (error instanceof Stop) return false;
    throw error;
  }
}

function unknownMessage(name: string, circular: boolean): string {
  if (circular) return `The value of "${name}" depends on itself.`;
  if (/^[-+]/.test(name))
    return `There is no "${name}" label ${name.startsWith('-') ? 'above' : 'below'} this line in its zone.`;
  return `"${name}" is not defined.${/^a$/i.test(name) ? ' To work on the accumulator, give no operand.' : ''}`;
}

/** Reports the symbols that nothing defines, and not those that are unknown only because of them. */
function reportUnknowns(pass: Pass): void {
  const causes = pass.unknowns.filter(({ slot }) => !slot.place);
  const circular = causes.length === 0;
  if (circular && [...pass.diagnostics.values()].some(({ severity }) => severity === 'error')) return;
  for (const { diagnostic } of circular ? pass.unknowns : causes)
    pass.add({ ...diagnostic, message: unknownMessage(diagnostic.message, circular) });
}

function spansOf({ spans, output }: Pass): DebugSpan[] {
  const log = Uint8Array.from(output.log);
  return spans.map(({ file, line, address, size, isCode, callers, position, logged }) => ({
    file,
    line,
    address,
    size,
    bytes: log.subarray(logged, logged + size),
    isCode,
    ...(position !== address && { loadAddress: position }),
    ...(callers && { callers }),
  }));
}

function inOrder(diagnostics: Diagnostic[], files: readonly string[]): Diagnostic[] {
  const kept = diagnostics.sort((a, b) => a.severity.localeCompare(b.severity)).slice(0, MAX_DIAGNOSTICS);
  return kept.sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column);
}

/** Assembles a program whose files are found through `sources`, which keeps them parsed. */
export function assembleSources(sources: Sources, options: AssembleOptions = {}): Assembly {
  const main = sources.open(sources.main);
  if (!main) throw new HalftrackError(`Cannot read ${sources.main}: no such file or folder.`);
  const job: Job = {
    sources,
    symbols: new Symbols(),
    macros: new Map(),
    steps: 0,
    maxSteps: options.maxSteps ?? DEFAULT_MAX_STEPS,
  };
  for (const [text, value] of Object.entries(options.defines ?? {})) {
    const slot = job.symbols.slot({ kind: 'name', text, reach: 'global', line: 0, column: 0, endColumn: 0 });
    slot.value = numeric(Number.isInteger(value) ? 'integer' : 'float', value);
  }
  const diagnostics = new Map<string, Diagnostic>();
  let pass: Pass;
  for (let unknownBefore = Infinity; ; unknownBefore = pass.unknownCount) {
    pass = new Pass(job, main, runBlock);
    const sound = runPass(pass, main, options);
    const settled = pass.unknownCount === 0 || pass.unknownCount >= unknownBefore;
    if (sound && settled) reportUnknowns(pass);
    for (const [key, diagnostic] of pass.diagnostics) diagnostics.set(key, diagnostic);
    if (!sound || settled) break;
  }
  const { start, bytes } = pass.output.result(job.blank);
  const files = sources.read.map(({ path }) => path);
  return {
    ok: ![...diagnostics.values()].some(({ severity }) => severity === 'error'),
    bytes,
    start,
    prg: outputFile({ start, bytes }, 'cbm'),
    diagnostics: inOrder([...diagnostics.values()], files),
    files,
    info: { spans: spansOf(pass), symbols: job.symbols.list() },
    target: job.target,
    symbolFile: job.symbolFile,
  };
}

/** Assembles the source at `path`. Mistakes in it are diagnostics; only a main source that cannot be read throws. */
export function assemble(path: string, files: SourceFiles, options: AssembleOptions = {}): Assembly {
  return assembleSources(new Sources(path, files, options), options);
}

/** `cbm` starts with the load address, `apple` with that and the length, and `plain` with neither. */
export function outputFile({ start, bytes }: Pick<Assembly, 'start' | 'bytes'>, format: OutputFormat): Uint8Array {
  const header = { plain: [], cbm: [start], apple: [start, bytes.length] }[format];
  return concatBytes([header.flatMap((word) => [word & 0xff, word >> 8]), bytes]);
}
