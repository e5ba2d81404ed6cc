// The built-in BASIC's native routines, each of which is a JAM in its ROM. firmware/basic/natives.asm lists them.
import { BasicError, ERRORS } from '../../basic/errors';
import { IN_ROM } from '../../basic/interpreter/addresses';
import { ROUTINES } from '../../basic/interpreter/routines';
import { Runtime, type Notes, type Routine } from '../../basic/interpreter/runtime';
import type { Cpu } from '../cpu/cpu';
import { builtInBasic } from '../firmware/built-in';
import { Signal } from '../signal';
import { builtInByte, isInBasic, isInFirmware } from './roms';

/** Time passes in pieces this long, between which an interrupt may come. */
const WAIT_CYCLES = 48;
/** So many bytes around a JAM in RAM tell whether that is a copy of the ROM, of which a few may be patched. */
const SAMPLE = { size: 32, patched: 8 };

const GREETING = { start: 0xe473, end: 0xe4ac };

interface Computer {
  readonly cpu: Cpu;
  readonly ram: Uint8Array;
  isRom(address: number): boolean;
  peek(address: number): number;
}

let natives: { routines: Map<number, Routine>; passTime: number; leave: number } | undefined;

function findNatives(): NonNullable<typeof natives> {
  const routines = new Map(Object.entries(ROUTINES).map(([name, routine]) => [builtInBasic.addressOf(name), routine]));
  return { routines, passTime: builtInBasic.addressOf('pass_time'), leave: builtInBasic.addressOf('leave_native') };
}

export class BasicHost implements Notes {
  /** A routine has been pointed at a string or a number in the ROM, other than the greeting. */
  readonly signals = { romRead: new Signal<number>() };
  awaitingKeys = false;
  answer = '';
  diskStatus: string | undefined = undefined;
  /** Not state: it is wiring. */
  readonly #computer: Computer;
  /** Not state: it is a view of the computer and of this. */
  readonly #runtime: Runtime;

  constructor(computer: Computer) {
    this.#computer = computer;
    this.#runtime = new Runtime(computer.ram, computer.cpu, (address) => this.read(address), this);
  }

  /** Whether the built-in KERNAL or BASIC is at an address, be it as ROM or copied to the RAM below. */
  isBuiltIn(address: number): boolean {
    const computer = this.#computer;
    if (computer.isRom(address)) return true;
    const start = address - (address % SAMPLE.size);
    let patched = 0;
    for (let at = start; at < start + SAMPLE.size; at++) patched += Number(computer.ram[at] !== builtInByte(at));
    return patched <= SAMPLE.patched;
  }

  /** Acts on a JAM at the program counter. False if it is none of BASIC's. */
  trap(): boolean {
    const { cpu } = this.#computer;
    const { routines, passTime } = (natives ??= findNatives());
    const routine = routines.get(cpu.pc);
    if ((!routine && cpu.pc !== passTime) || !isInBasic(cpu.pc) || !this.isBuiltIn(cpu.pc)) return false;
    try {
      if (routine) this.leave(routine(this.#runtime));
      else this.leave(this.#runtime.pull(2).reduceRight((pieces, byte) => pieces * 256 + byte) * WAIT_CYCLES);
    } catch (error) {
      if (!(error instanceof BasicError)) throw error;
      cpu.x = ERRORS.indexOf(error.error) + 1;
      cpu.pc = IN_ROM.fail;
    }
    cpu.poll(cpu.p);
    return true;
  }

  private read(address: number): number {
    const computer = this.#computer;
    if (isInFirmware(address) && computer.isRom(address) && (address < GREETING.start || address >= GREETING.end))
      this.signals.romRead.emit(address);
    return computer.peek(address);
  }

  /** Returns from a routine after so many cycles. Those still owed lie on the stack, since an interrupt may use BASIC too. */
  private leave(cycles: number): void {
    const { cpu } = this.#computer;
    const { passTime, leave } = (natives ??= findNatives());
    const owed = Math.min(Math.ceil(cycles / WAIT_CYCLES) - 1, 0xffff);
    cpu.clock += Math.max(0, Math.min(cycles, WAIT_CYCLES));
    cpu.pc = owed > 0 ? passTime : leave;
    if (owed > 0) this.#runtime.push([owed, owed >> 8]);
  }
}
