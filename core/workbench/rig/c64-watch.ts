// Follows a program in the C64, and reports a JAM, or a use of the ROMs that the built-in ones do not promise.
import { IN_ROM } from '../../basic/interpreter/addresses';
import { Memory } from '../../basic/interpreter/memory';
import { acceptDiskCommand } from '../../basic/parser/disk-statement';
import { Scanner } from '../../basic/parser/scanner';
import { hexWord } from '../../bytes';
import type { C64 } from '../../machine/c64/c64';
import { BASIC_START, isInFirmware, KERNAL_START, ROM_SIZES } from '../../machine/c64/roms';
import { builtInBasic, builtInKernal } from '../../machine/firmware/built-in';
import type { Fault } from './fault';
import type { Probes } from './probes';
import { RomBoundary } from './rom-boundary';
import { explainRomUse, instructionInHand, usesValue } from './rom-use';

const FIRMWARE = [builtInBasic, builtInKernal];
const SYNTAX_ERROR = 11;

export class C64Watch {
  private toldOfRead = false;
  /** Not state: `machineChanged` finds it again from the program counter. */
  readonly #boundary?: RomBoundary;

  constructor(
    private readonly c64: C64,
    probes: Probes,
    private readonly fault: (fault: Fault) => void,
  ) {
    const { cpu, basic } = c64;
    cpu.hooks.jammed = () => {
      if (isInFirmware(cpu.pc) && basic?.isBuiltIn(cpu.pc)) return this.unserved();
      const text = `The C64's processor has met a JAM at ${hexWord(cpu.pc)}.`;
      fault({ side: 'c64', kind: 'jam', text, fatal: true });
    };
    if (!basic) {
      probes.onExecute(IN_ROM.fail, () => c64.isRom(cpu.pc) && cpu.x === SYNTAX_ERROR && this.explainDiskStatement());
      return;
    }
    const entries = new Set(FIRMWARE.flatMap((firmware) => firmware.entries));
    const boundary = (this.#boundary = new RomBoundary(probes, {
      areas: [
        { start: KERNAL_START, size: ROM_SIZES.kernal },
        { start: BASIC_START, size: ROM_SIZES.basic },
      ],
      isRom: (address) => c64.isRom(address),
      crossed: (toRom, returning) => {
        if (toRom && !returning && !entries.has(cpu.pc)) this.unserved(instructionInHand(cpu));
      },
    }));
    c64.signals.banked.listen(() => boundary.find());
    // A SYS or a vector can lead from the ROM straight to another part of it.
    const sys = builtInBasic.addressOf('sys_jump');
    for (const jump of FIRMWARE.flatMap((firmware) => firmware.indirectJumps))
      probes.onExecute(jump, () => {
        if (!c64.isRom(jump)) return;
        const vector = c64.peek(jump + 1) | (c64.peek(jump + 2) << 8);
        const target = c64.peek(vector) | (c64.peek(vector + 1) << 8);
        if (entries.has(target) || !isInFirmware(target) || !c64.isRom(target)) return;
        this.unserved(jump === sys ? `SYS${this.inLine()}` : `the vector at ${hexWord(vector)}`, target);
      });
    const peek = builtInBasic.addressOf('peek_memory');
    const read = (address: number, by: () => string): void => {
      if (FIRMWARE.some((firmware) => firmware.mayRead(address))) return;
      const text = explainRomUse('c64', 'read', address, by());
      this.toldOfRead = true;
      probes.afterInstruction(() => this.notice(text));
    };
    probes.watchBoard((address, _, written) => {
      if (written || this.toldOfRead || !isInFirmware(address) || !c64.isRom(address)) return;
      const from = cpu.instructionAddress;
      if (from === peek) read(address, () => `PEEK${this.inLine()}`);
      else if (!(isInFirmware(from) && basic.isBuiltIn(from)) && usesValue(cpu))
        read(address, () => instructionInHand(cpu));
    });
    basic.signals.romRead.listen((address) => {
      if (!this.toldOfRead) read(address, () => `way of BASIC's routine at ${hexWord(cpu.pc)}`);
    });
  }

  machineChanged(): void {
    this.#boundary?.find();
  }

  private notice(text: string): void {
    this.fault({ side: 'c64', kind: 'notice', text, fatal: false });
  }

  private unserved(by?: string, address = this.c64.cpu.pc): void {
    this.fault({ side: 'c64', kind: 'rom', text: explainRomUse('c64', 'call', address, by), fatal: true });
  }

  private inLine(): string {
    const { line } = new Memory(this.c64.ram);
    return line === undefined ? '' : ` in line ${line}`;
  }

  /** At a syntax error of Commodore's BASIC, which has none of the disk statements. */
  private explainDiskStatement(): void {
    const memory = new Memory(this.c64.ram);
    const command = acceptDiskCommand(new Scanner(memory.ram, memory.statementStart()));
    if (!command) return;
    this.notice(
      `${command.toUpperCase()}${this.inLine()} is a statement of BASIC 3.5. The built-in BASIC runs it, but the C64's ` +
        'genuine ROM does not know it. Run without halftrack.c64Roms, "c64Roms" or --c64-roms, or use OPEN and PRINT#.',
    );
  }
}
