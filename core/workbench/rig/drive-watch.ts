// Follows a program in the drive: where it starts, what it does to the disk, and whether it keeps the DOS's promises.
import { hexWord } from '../../bytes';
import { HALF_TRACKS } from '../../disk/gcr/track';
import { openFrames, isInterrupt } from '../../machine/cpu/frames';
import { RAM_SIZE, ROM_AREA, type Drive } from '../../machine/drive/drive';
import { JOB_PENDING, JOB_SLOTS } from '../../machine/firmware/memory-map';
import { mayCall, mayRead } from '../../machine/firmware/dos-entry-points';
import { romAddress, type DriveRom } from '../../machine/firmware/rom';
import { Signal } from '../../machine/signal';
import { RomBoundary } from './rom-boundary';
import { explainRomUse, instructionInHand, usesValue } from './rom-use';
import type { Fault } from './fault';
import type { Probes } from './probes';
import { MAP_WIDTH, TOUCHED } from './sector-map';

const TAKEN_OVER_CYCLES = 500_000;

export class DriveWatch {
  readonly signals = {
    /** The DOS has jumped into RAM, for a command or, if `asJob`, from its interrupt. */
    entered: new Signal<{ address: number; asJob: boolean }>(),
  };
  /** For each address in RAM: the DOS has started code there. */
  readonly entries = new Uint8Array(RAM_SIZE);

  readonly sectors = new Uint8Array((HALF_TRACKS / 2 + 1) * MAP_WIDTH);
  /** When the processor last went from the ROM into RAM. */
  private leftRomAt = 0;
  /** The stack pointer with which a command's code was started, until it leaves for the DOS. Else -1. */
  private commandStack = -1;
  /** Each way of reading the ROM is reported once. */
  private told = { read: false, memoryRead: false };
  /** Not state: `machineChanged` finds it again from the program counter. */
  readonly #boundary: RomBoundary;

  constructor(
    private readonly drive: Drive,
    rom: DriveRom,
    probes: Probes,
    fault: (fault: Fault) => void,
  ) {
    const { cpu, mechanism } = drive;
    const guarded = rom.kind === 'built-in';
    const unpromised = (use: 'call' | 'read', address: number, by?: string): void =>
      fault({ side: 'drive', kind: 'rom', text: explainRomUse('drive', use, address, by), fatal: use === 'call' });
    let inRam = false;
    this.#boundary = new RomBoundary(probes, {
      areas: [{ start: ROM_AREA, size: 0x10000 - ROM_AREA }],
      isRom: () => true,
      settled: (inRom) => {
        inRam = !inRom;
        if (guarded) drive.watchRom(inRam);
      },
      crossed: (toRom, returning) => {
        if (!toRom) this.leftRomAt = cpu.clock;
        if (!toRom) return returning ? undefined : this.enter();
        if (cpu.s >= this.commandStack) this.commandStack = -1;
        if (guarded && !returning && !mayCall(cpu.pc)) unpromised('call', cpu.pc, instructionInHand(cpu));
      },
    });
    if (guarded) {
      probes.watchBoard((address, _, written) => {
        if (address < ROM_AREA || !inRam || written || this.told.read || mayRead(address)) return;
        if (cpu.instructionAddress >= ROM_AREA || !usesValue(cpu)) return;
        this.told = { ...this.told, read: true };
        const by = instructionInHand(cpu);
        probes.afterInstruction(() => unpromised('read', address, by));
      });
      probes.onExecute(romAddress(rom, 'read_memory'), () => {
        const pointer = drive.peek(cpu.pc + 1);
        const address = ((drive.ram[pointer] | (drive.ram[pointer + 1] << 8)) + cpu.y) & 0xffff;
        // Hosts that want one byte often ask for two.
        if (address < ROM_AREA || this.told.memoryRead || mayRead(address) || mayRead(address - 1)) return;
        this.told = { ...this.told, memoryRead: true };
        fault({ side: 'drive', kind: 'M-R', text: explainRomUse('drive', 'read', address, 'M-R'), fatal: false });
      });
    }
    cpu.hooks.jammed = () => {
      if (guarded && cpu.pc >= ROM_AREA) return unpromised('call', cpu.pc);
      const text = `The drive's processor has met a JAM at ${hexWord(cpu.pc)}. Only a reset would start it again.`;
      fault({ side: 'drive', kind: 'jam', text, fatal: true });
    };
    mechanism.signals.sector.listen(({ track, sector, written }) => {
      if (sector < MAP_WIDTH) this.sectors[track * MAP_WIDTH + sector] |= written ? TOUCHED.written : TOUCHED.read;
    });
  }

  /** The DOS is in charge, and has no job waiting. */
  get atRest(): boolean {
    const { cpu, ram } = this.drive;
    return this.commandStack < 0 && cpu.pc >= ROM_AREA && ram.subarray(0, JOB_SLOTS).every((job) => job < JOB_PENDING);
  }

  /** Code that a command has started is in charge, or has called the DOS. */
  get runsOwnCode(): boolean {
    return this.commandStack >= 0 || this.drive.cpu.pc < ROM_AREA;
  }

  /** Code in RAM has run for so long with no help from the DOS that the DOS's variables mean nothing any more. */
  get isTakenOver(): boolean {
    const { pc, clock } = this.drive.cpu;
    return pc < ROM_AREA && clock - this.leftRomAt > TAKEN_OVER_CYCLES;
  }

  machineChanged(): void {
    this.#boundary.find();
  }

  private enter(): void {
    const { cpu } = this.drive;
    const asJob = openFrames(cpu).some(isInterrupt);
    this.entries[cpu.pc] = 1;
    if (!asJob) this.commandStack = Math.max(this.commandStack, cpu.s);
    this.signals.entered.emit({ address: cpu.pc, asJob });
  }
}
