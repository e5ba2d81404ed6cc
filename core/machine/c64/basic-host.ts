// BASIC with no BASIC ROM. That ROM's place is filled with JAM, and each JAM hands over to the interpreter, which sends
// the processor on to the KERNAL, to a program's own code, or to one of the places below to let time pass.
import { Interpreter } from '../../basic/interpreter/interpreter';
import { copyState, type Request, type State } from '../../basic/interpreter/state';
import { FLAG, type Cpu } from '../cpu/cpu';
import { Frame, type Board } from '../cpu/types';
import { BASIC_START, KERNAL_START, ROM_SIZES } from './roms';

/** Halftrack's own addresses. The processor passes `statement` before each statement and `ready` before each command. */
export const BASIC_PLACES = { returned: 0xbff6, waiting: 0xbff7, resume: 0xbff8, statement: 0xbff9, ready: 0xbffa };

/** BASIC's code goes on in the KERNAL's chip, up to here. */
const BASIC_END = 0xe4d3;
/** Time passes in pieces this long, between which an interrupt may come. */
const WAIT_CYCLES = 48;
/** The stack pointer between two statements, so that SYS finds it as on a C64. */
const EMPTY_STACK = 0xf8;
const STACK = 0x100;

interface Computer extends Board {
  readonly cpu: Cpu;
  readonly ram: Uint8Array;
  isRom(address: number): boolean;
}

export const isInBasic = (address: number): boolean =>
  (address >= BASIC_START && address < BASIC_START + ROM_SIZES.basic) ||
  (address >= KERNAL_START && address < BASIC_END);

export class BasicHost {
  /** Where the processor goes when the time has passed. */
  private afterWait = BASIC_PLACES.resume;
  /** Not state: it is wiring. */
  readonly #computer: Computer;
  /** Not state, apart from its `state`, which the constructor makes a field of this. */
  readonly #interpreter: Interpreter;

  constructor(computer: Computer) {
    this.#computer = computer;
    const interpreter = (this.#interpreter = new Interpreter({
      ram: computer.ram,
      peek: (address) => computer.read(address),
      poke: (address, value) => computer.cpu.store(address, value),
    }));
    // A snapshot takes a plain object for a value that never changes, so it is given copies.
    Object.defineProperty(this, 'state', {
      enumerable: true,
      get: () => copyState(interpreter.state),
      set: (state: State) => (interpreter.state = copyState(state)),
    });
  }

  get interpreter(): Interpreter {
    return this.#interpreter;
  }

  /** Acts on a JAM at the program counter. False if it is none of BASIC's. */
  trap(): boolean {
    const { cpu } = this.#computer;
    const { pc, a, x, y, p } = cpu;
    if (!isInBasic(pc)) return false;
    if (pc === BASIC_PLACES.waiting) this.wait();
    else {
      if (pc < BASIC_PLACES.resume || pc > BASIC_PLACES.ready) {
        this.#interpreter.state.registers = { a, x, y, p };
        if (pc !== BASIC_PLACES.returned && !this.#interpreter.enterAt(pc)) return false;
      }
      this.serve(this.#interpreter.run());
    }
    cpu.poll(cpu.p);
    return true;
  }

  private serve(request: Request): void {
    const { cpu, ram } = this.#computer;
    if (request.kind === 'wait' || request.kind === 'statement' || request.kind === 'ready') {
      if (request.kind !== 'wait') cpu.frameKinds.fill(Frame.None, (cpu.s = EMPTY_STACK));
      this.afterWait = BASIC_PLACES[request.kind === 'wait' ? 'resume' : request.kind];
      return this.wait();
    }
    const { a, x, y, p } = this.#interpreter.state.registers;
    Object.assign(cpu, { a, x, y, status: (p & ~FLAG.I) | (cpu.p & FLAG.I) });
    if (request.kind === 'call') {
      const pushed = BASIC_PLACES.returned - 1;
      ram[STACK | cpu.s] = pushed >> 8;
      ram[STACK | ((cpu.s - 1) & 0xff)] = pushed;
      cpu.s = (cpu.s - 2) & 0xff;
      cpu.noteFrame(cpu.s, Frame.Call, request.address, pushed);
    }
    if ('address' in request) cpu.pc = request.address;
    else {
      cpu.pc = ((ram[STACK | ((cpu.s + 1) & 0xff)] | (ram[STACK | ((cpu.s + 2) & 0xff)] << 8)) + 1) & 0xffff;
      cpu.s = (cpu.s + 2) & 0xff;
    }
  }

  private wait(): void {
    const { cpu } = this.#computer;
    const { state } = this.#interpreter;
    const cycles = Math.min(Math.ceil(state.cycles), WAIT_CYCLES);
    cpu.clock += cycles;
    state.cycles = Math.max(0, state.cycles - cycles);
    cpu.pc = state.cycles > 0 ? BASIC_PLACES.waiting : this.afterWait;
  }
}
