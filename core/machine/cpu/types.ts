/** What a 6502 is wired to. An access happens in the cycle that the processor's `clock` names. */
export interface Board {
  readonly ram: Uint8Array;
  read(address: number): number;
  write(address: number, value: number): void;
  /** What a read would give, with no side effect. */
  peek(address: number): number;
  /** Whether IRQ is low in this cycle. Asked from the processor's `irqDue` on, which the board should move on. */
  irqLow(cycle: number): boolean;
  /** Whether an NMI edge that has not been served came by this cycle. Asked from `nmiDue` on. */
  nmiFell?(cycle: number): boolean;
  serveNmi?(): void;
  /** Moves the clock past any cycles in which RDY is low. Asked from `stallDue` on, before a read of this address. */
  stall?(address: number): void;
  /** The fast core is about to write, in this cycle, to one of the processor's `watched` pages. */
  beforeWatchedWrite?(cycle: number): void;
  /** The last cycle, up to this one, in which SO fell. */
  lastOverflow?(cycle: number): number;
  /** SO does not fall before this cycle. */
  nextOverflow?(): number;
  /** Lets the board act on a JAM in place of the processor. True if it did. */
  trap?(): boolean;
  /**
   * The processor has read a chip in `cycle`, and will do nothing else until it reads another value or `last` has come.
   * Returns a cycle up to which each such read gives the same and has no further effect.
   */
  pollUntil?(address: number, cycle: number, last: number): number;
  /**
   * The processor has read a chip in `cycle`. Returns a cycle before which the same read gives the same and has no effect,
   * as long as the processor makes no other kind of access to a chip. Nothing after `last` is of use.
   */
  readsSameUntil?(address: number, cycle: number, last: number): number;
  /** A search for an idle loop begins. Returns for how many cycles it is worth going on. */
  beginIdleSearch?(): number;
  /**
   * During that search, before an access to anything but plain memory: the first cycle in which the same access might
   * find or do something else. It is 0 if the access changes the chip. `value` is -1 for a read.
   */
  steadyUntil?(address: number, value: number): number;
  /** The processor would leap over its idle loop up to this cycle. Returns how far it may. */
  beforeLeap?(target: number): number;
}

/** How many cycles into its instruction an absolute address is read or written. No chip is reached sooner. */
export const ABSOLUTE_ACCESS = 3;

/** In a memory map: only the board knows what this page holds. */
export const NOT_MEMORY = -1;

/** Where each page of the address space lies in `memory`. Pages 0 and 1 are its first 512 bytes. */
export interface MemoryMap {
  readonly memory: Uint8Array;
  readonly fetches: Int32Array;
  readonly reads: Int32Array;
  readonly writes: Int32Array;
  /** How many addresses from 0 on are the processor's own port. `memory` holds what they read as. */
  readonly ports: number;
  /** Where its tables start among those of the address space. */
  readonly first: number;
}

/** What put a return address on the stack. */
export enum Frame {
  None,
  Call,
  Irq,
  Nmi,
  Break,
}

/** The mark of an instruction that may reach into another bank, which the fast core cannot fetch. */
export const BANK_EDGE = 1;
/** The mark of where a search for an idle loop began. The fast core heeds it whatever the mask. */
export const LOOP_START = 128;

/** How a debugger looks on. It is no part of the machine's state, and costs nothing while it is not used. */
export interface Hooks {
  /** Bits for each address. Arriving at one that has a bit of `mask` calls `arrived`. */
  readonly marks: Uint8Array;
  mask: number;
  /** Use only the exact core, so that `accessed` sees everything. */
  exact: boolean;
  /** The program counter is at a marked address, though an interrupt may come first. */
  arrived?: (marks: number) => void;
  /** After each instruction and each entry to an interrupt. It needs `exact`. */
  stepped?: () => void;
  jammed?: () => void;
  /** An instruction's own read or write: not a fetch, and not a dummy. */
  accessed?: (address: number, value: number, written: boolean) => void;
}
