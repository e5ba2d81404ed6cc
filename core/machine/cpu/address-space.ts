// What a processor's fast core works on, in one WebAssembly memory: the board's RAM and ROMs, their page tables, and
// the tables that the processor keeps by address.
import { BANK_EDGE, type MemoryMap } from './types';
import { allocate, type WasmMemory } from './wasm';

/** Where each array starts. */
export const LAYOUT = {
  memory: 0,
  marks: 0x18000,
  watched: 0x28000,
  frameKinds: 0x28100,
  frames: 0x28200,
  longest: 0x28600,
  cells: 0x28700,
  pageTables: 0x29000,
};
export const WASM_PAGES = 3;

/** The numbers that the fast core and its host pass through memory. The cycles count from the start of its run. */
export enum Cell {
  /** No instruction starts from this cycle on. */
  Limit,
  /** From this cycle on, a stall or an NMI may come. */
  Due,
  IrqDue,
  /** A, X, Y and S, the first lowest. */
  Registers,
  /** The program counter, and the flags times 65536. */
  Place,
  Cycles,
  LastInstruction,
  /** The last cycle in which an instruction wrote V, or -1. */
  OverflowWritten,
  /** Not 0 if the I flag has been clear. */
  Interruptible,
  Count,
}

const SMALLEST_BANK = 0x800;

/** For the first address of a page: where the page lies in `memory`, or NOT_MEMORY. */
type Decoder = (address: number) => number;

export class AddressSpace {
  /** Undefined where WebAssembly is forbidden or has no more room. The exact core then does all the work. */
  readonly wasm?: WasmMemory;
  readonly memory: Uint8Array;
  readonly marks: Uint8Array;
  readonly watched: Uint8Array;
  readonly frameKinds: Uint8Array;
  readonly frames: Int32Array;
  readonly cells: Int32Array;
  private maps = 0;

  /** @param size of the board's RAM and ROMs together, up to 96 KB */
  constructor(size: number) {
    this.wasm = allocate(WASM_PAGES);
    const buffer = this.wasm?.buffer ?? new ArrayBuffer(WASM_PAGES << 16);
    this.memory = new Uint8Array(buffer, LAYOUT.memory, size);
    this.marks = new Uint8Array(buffer, LAYOUT.marks, 0x10000);
    this.watched = new Uint8Array(buffer, LAYOUT.watched, 256);
    this.frameKinds = new Uint8Array(buffer, LAYOUT.frameKinds, 256);
    this.frames = new Int32Array(buffer, LAYOUT.frames, 256);
    this.cells = new Int32Array(buffer, LAYOUT.cells, Cell.Count);
    for (let end = SMALLEST_BANK; end <= 0x10000; end += SMALLEST_BANK) this.marks.fill(BANK_EDGE, end - 3, end);
  }

  /** There is room for nine. */
  addMap(decoders: Record<'fetches' | 'reads' | 'writes', Decoder>, ports = 0): MemoryMap {
    const { memory } = this;
    const first = this.maps++ * 3 * 256;
    const [fetches, reads, writes] = [decoders.fetches, decoders.reads, decoders.writes].map((decode, index) => {
      const table = new Int32Array(memory.buffer, LAYOUT.pageTables + (first + index * 256) * 4, 256);
      for (let page = 0; page < 256; page++) table[page] = decode(page << 8);
      return table;
    });
    return { memory, fetches, reads, writes, ports, first };
  }
}
