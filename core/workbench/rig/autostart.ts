// The person at the C64, who starts a program as soon as BASIC is ready and notices when it is over.
import { hexWord } from '../../bytes';
import { BASIC_PLACES, isInBasic } from '../../machine/c64/basic-host';
import type { C64 } from '../../machine/c64/c64';
import { explainUnserved, KERNAL_START } from '../../machine/c64/roms';
import { printedText } from '../../machine/c64/screen';
import { Typist } from '../../machine/c64/typist';
import { builtInKernal } from '../../machine/firmware/built-in';
import { Signal } from '../../machine/signal';
import { RomBoundary } from './rom-boundary';
import type { Fault } from './fault';
import type { Probes } from './probes';

/** What to do at a READY: put a program into memory, type a line, or both. Text has a byte in each character. */
export interface StartCommand {
  readonly prg?: Uint8Array;
  readonly line?: string;
}

/** Places in Commodore's ROMs that the built-in ones have too, and two in its BASIC alone. */
const PRINT_TO_SCREEN = 0xe716;
const GENUINE = { ready: 0xa480, error: 0xa437 };
const END_POINTERS = [0x2d, 0x2f, 0x31, 0xae];
const LAST_DEVICE = 0xba;
const RETURN = 0x0d;

export class Autostart {
  readonly signals = { printed: new Signal<string>() };
  readonly typist: Typist;
  /** Once BASIC is ready again after the last command: whether the program ended in an error. */
  failed: boolean | undefined = undefined;
  private done = 0;
  private sawError = false;
  /** What is printed is BASIC's greeting, or the echo of a command. */
  private quiet = true;
  /** Characters of a command's line that have still to reach the keyboard's buffer. */
  private ownKeys = 0;
  readonly #boundary?: RomBoundary;

  constructor(
    private readonly c64: C64,
    private readonly commands: readonly StartCommand[],
    private readonly device: number,
    probes: Probes,
    fault: (fault: Fault) => void,
  ) {
    const { cpu, basic } = c64;
    this.typist = new Typist(c64.ram, c64.keyboard);
    const inRom = (address: number, action: () => void): unknown =>
      probes.onExecute(address, () => c64.isRom(address) && action());
    const unserved = (): void => fault({ side: 'c64', kind: 'rom', text: explainUnserved(cpu.pc), fatal: true });
    inRom(PRINT_TO_SCREEN, () => {
      if (!this.quiet) this.signals.printed.emit(printedText(c64, cpu.a));
      else if (cpu.a === RETURN && this.done > 0 && this.ownKeys === 0) this.quiet = false;
    });
    inRom(basic ? BASIC_PLACES.ready : GENUINE.ready, () => this.atReady());
    if (!basic) inRom(GENUINE.error, () => (this.sawError = true));
    cpu.hooks.jammed = () => {
      if (basic && c64.isRom(cpu.pc)) return unserved();
      fault({
        side: 'c64',
        kind: 'jam',
        text: `The C64's processor has met a JAM at ${hexWord(cpu.pc)}.`,
        fatal: true,
      });
    };
    if (!basic) return;
    const entries = new Set(builtInKernal.entries);
    const boundary = (this.#boundary = new RomBoundary(probes, {
      romStart: KERNAL_START,
      hasRom: () => c64.isRom(KERNAL_START),
      crossed: (toRom, returning) => {
        if (toRom && !returning && !entries.has(cpu.pc) && !isInBasic(cpu.pc)) unserved();
      },
    }));
    c64.signals.banked.listen(() => boundary.find());
  }

  /** The program has been started. */
  get started(): boolean {
    return this.done >= this.commands.length;
  }

  machineChanged(): void {
    this.#boundary?.find();
  }

  tick(): void {
    if (this.typist.tick(this.ownKeys > 0 || (this.started && this.failed === undefined)) && this.ownKeys > 0)
      this.ownKeys--;
  }

  private atReady(): void {
    const { c64, typist } = this;
    if (typist.stuffed || this.ownKeys > 0) return;
    const error = c64.basic?.interpreter.state.ending?.error;
    const failed = this.sawError || (error !== undefined && error !== 'BREAK');
    if (this.started || failed) {
      this.done = this.commands.length;
      this.failed = failed;
      return;
    }
    const { prg, line = '' } = this.commands[this.done++];
    if (prg) this.putInMemory(prg);
    typist.type([...line].map((character) => character.charCodeAt(0)).concat(RETURN), true);
    this.ownKeys = line.length + 1;
    this.quiet = true;
  }

  private putInMemory(prg: Uint8Array): void {
    const { ram } = this.c64;
    const start = prg[0] | (prg[1] << 8);
    const end = Math.min(start + prg.length - 2, ram.length);
    for (const pointer of END_POINTERS) ram.set([end & 0xff, end >> 8], pointer);
    ram[LAST_DEVICE] = this.device;
    const first = Math.max(start, 2);
    ram.set(prg.subarray(2 + first - start, 2 + end - start), first);
  }
}
