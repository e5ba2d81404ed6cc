// Onlookers at one processor. A kind of probe that nobody has set costs nothing.
import type { Cpu } from '../../machine/cpu/cpu';
import { BANK_EDGE } from '../../machine/cpu/types';

/** Bits of a processor's marks. All but `probe` and `unvisited` say which side of the boundary an address is on. */
export const MARK = { ram: 2, rom: 4, probe: 8, secondRom: 16, unvisited: 32 } as const;

export type Release = () => void;
export type AccessListener = (address: number, value: number, written: boolean) => void;

/** Adds a listener to a list that may be in use. */
function join<T>(owner: { list: readonly T[] }, listener: T, changed: () => void): Release {
  owner.list = [...owner.list, listener];
  changed();
  return () => {
    owner.list = owner.list.filter((other) => other !== listener);
    changed();
  };
}

export class Probes {
  /** The processor has come to the side of the boundary that `watchBoundary` named. */
  crossed = (): void => {};
  private onBoard?: AccessListener;
  private readonly executions = new Map<number, { list: readonly (() => void)[] }>();
  private readonly accesses = { list: [] as readonly AccessListener[] };
  private readonly steps = { list: [] as readonly (() => void)[] };
  private visited?: (address: number) => void;
  private deferred: (() => void)[] = [];

  constructor(readonly cpu: Cpu) {
    const { hooks } = cpu;
    hooks.mask |= MARK.probe | MARK.unvisited;
    hooks.arrived = (marks) => {
      if (marks & (MARK.ram | MARK.rom | MARK.secondRom)) this.crossed();
      if (marks & MARK.unvisited && !cpu.interrupting) {
        hooks.marks[cpu.pc] &= ~MARK.unvisited;
        this.visited?.(cpu.pc);
      }
      if (marks & MARK.probe && !cpu.interrupting)
        for (const listener of this.executions.get(cpu.pc)?.list ?? []) listener();
    };
  }

  /** Sees the accesses that go through the board, with no need for the exact core. */
  watchBoard(listener: AccessListener): void {
    this.onBoard = listener;
    this.update();
  }

  watchBoundary(mark: number): void {
    this.cpu.hooks.mask = BANK_EDGE | MARK.probe | MARK.unvisited | mark;
  }

  /** Before the instruction at an address. */
  onExecute(address: number, listener: () => void): Release {
    const { marks } = this.cpu.hooks;
    const owner = this.executions.get(address) ?? { list: [] };
    this.executions.set(address, owner);
    return join(owner, listener, () => {
      marks[address] = owner.list.length > 0 ? marks[address] | MARK.probe : marks[address] & ~MARK.probe;
    });
  }

  /** Before the first instruction that runs at each address below `end`. It costs nothing the second time. */
  onFirstVisit(end: number, listener: (address: number) => void): Release {
    const { marks } = this.cpu.hooks;
    for (let address = 0; address < end; address++) marks[address] |= MARK.unvisited;
    this.visited = listener;
    return () => {
      for (let address = 0; address < end; address++) marks[address] &= ~MARK.unvisited;
    };
  }

  /** During an instruction's own read or write. */
  onAccess(listener: AccessListener): Release {
    return join(this.accesses, listener, () => this.update());
  }

  /** After each instruction, and each entry to an interrupt. */
  onStep(listener: () => void): Release {
    return join(this.steps, listener, () => this.update());
  }

  /** Does something once the instruction in hand is over. */
  afterInstruction(action: () => void): void {
    this.deferred.push(action);
    this.cpu.pause();
    this.update();
  }

  /** Does what was put off. An event can come between instructions too, when a chip catches up. */
  flush(): void {
    if (this.deferred.length === 0) return;
    const actions = this.deferred;
    this.deferred = [];
    this.update();
    for (const action of actions) action();
  }

  private update(): void {
    const { hooks } = this.cpu;
    hooks.exact = this.accesses.list.length > 0 || this.steps.list.length > 0;
    hooks.accessed = this.accesses.list.length > 0 ? this.accessed : this.onBoard;
    hooks.stepped = this.steps.list.length > 0 || this.deferred.length > 0 ? this.stepped : undefined;
  }

  private readonly accessed: AccessListener = (address, value, written) => {
    this.onBoard?.(address, value, written);
    for (const listener of this.accesses.list) listener(address, value, written);
  };

  private readonly stepped = (): void => {
    this.flush();
    for (const listener of this.steps.list) listener();
  };
}
