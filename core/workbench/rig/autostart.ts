// Starts a program on the C64 as soon as BASIC is ready, as a person would, and notices when it is over.
import { IN_ROM } from '../../basic/interpreter/addresses';
import type { C64 } from '../../machine/c64/c64';
import { printedText } from '../../machine/c64/screen';
import { Typist } from '../../machine/c64/typist';
import { Signal } from '../../machine/signal';
import type { Probes } from './probes';

/** What to do at a READY: put a program into memory, type a line, or both. Text has a byte in each character. */
export interface StartCommand {
  readonly prg?: Uint8Array;
  readonly line?: string;
}

export interface AutostartOptions {
  readonly commands: readonly StartCommand[];
  /** The drive that a program should take itself to be loaded from. */
  readonly device: number;
  /** Stay at READY. when the commands are over. */
  readonly prompt?: boolean;
}

/** In Commodore's KERNAL and in the built-in one. */
const PRINT_TO_SCREEN = 0xe716;
const END_POINTERS = [0x2d, 0x2f, 0x31, 0xae];
const LAST_DEVICE = 0xba;
const RETURN = 0x0d;

export class Autostart {
  readonly signals = { printed: new Signal<string>() };
  readonly typist: Typist;
  /** Once BASIC is ready again after the last command: whether the program ended in an error. */
  failed: boolean | undefined = undefined;
  /** BASIC waits at READY., and has not been given a RETURN since. */
  atPrompt = false;
  /** BASIC has said READY. since the C64 was switched on or reset. */
  hasBooted = false;
  /** How many of the commands have been typed. The rest are dropped if one fails. */
  typedCommands = 0;
  /** `open`: what is typed at READY. is carried out. `closing`: the same, until the typist has nothing left. */
  private prompt: 'none' | 'open' | 'closing';
  private readonly commands: readonly StartCommand[];
  private readonly device: number;
  private done = 0;
  private sawError = false;
  private lastFailed = false;
  /** What is printed is BASIC's greeting, or the echo of a command. */
  private quiet: boolean;
  /** Characters of a command's line that have still to reach the keyboard's buffer. */
  private ownKeys = 0;

  constructor(
    private readonly c64: C64,
    probes: Probes,
    { commands, device, prompt }: AutostartOptions,
  ) {
    const { cpu } = c64;
    this.commands = commands;
    this.device = device;
    this.prompt = prompt ? 'open' : 'none';
    this.quiet = commands.length > 0;
    this.typist = new Typist(c64.ram, c64.controls);
    const inRom = (address: number, action: () => void): unknown =>
      probes.onExecute(address, () => c64.isRom(address) && action());
    inRom(PRINT_TO_SCREEN, () => {
      if (!this.quiet) this.signals.printed.emit(printedText(c64, cpu.a));
      else if (cpu.a === RETURN && this.done > 0 && this.ownKeys === 0) this.quiet = false;
    });
    inRom(IN_ROM.prompt, () => this.atReady());
    inRom(IN_ROM.fail, () => (this.sawError = true));
    c64.signals.keyPressed.listen((key) => (this.atPrompt &&= key !== 'RETURN'));
  }

  /** The program has been started. */
  get started(): boolean {
    return this.done >= this.commands.length;
  }

  /** How many characters that a user has typed no program has taken. */
  get unread(): number {
    return Math.min(this.typist.unread - this.ownKeys, this.typist.typedByUser);
  }

  /** From now on the run does not end at READY. */
  openPrompt(): void {
    this.prompt = 'open';
    this.failed = undefined;
  }

  /** The run ends at the first READY. at which nothing is left to type. */
  closePrompt(): void {
    if (this.prompt === 'open') this.prompt = 'closing';
  }

  /** After a reset nothing is started, and nothing that was waiting is typed. */
  restart(): void {
    this.openPrompt();
    this.done = this.commands.length;
    this.ownKeys = 0;
    this.quiet = this.atPrompt = this.hasBooted = false;
    this.typist.clear();
  }

  tick(): void {
    const { typist } = this;
    if (this.prompt === 'closing' && this.started && this.atPrompt && typist.unread === 0 && !typist.busy)
      this.failed = this.lastFailed;
    const typed = typist.tick(this.ownKeys > 0 || (this.started && this.hasBooted && this.failed === undefined));
    if (typed === RETURN) this.atPrompt = false;
    if (typed !== undefined && this.ownKeys > 0) this.ownKeys--;
  }

  private atReady(): void {
    const { typist } = this;
    this.hasBooted = true;
    if (typist.stuffed || this.ownKeys > 0) return;
    const failed = this.sawError;
    this.sawError = false;
    if (this.started || failed) {
      this.done = this.commands.length;
      this.lastFailed = failed;
      this.atPrompt = !typist.returnWaits;
      if (this.prompt === 'none') this.failed ??= failed;
      return;
    }
    this.typedCommands++;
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
