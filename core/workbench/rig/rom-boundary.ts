// The boundary between a program in RAM and the ROM that it calls. The processor is watched only for addresses on the
// other side, so it runs at full speed until it crosses.
import { holdsFrame } from '../../machine/cpu/frames';
import { MARK, type Probes } from './probes';

const RTI = 0x40;
const RTS = 0x60;
const AREA_MARKS = [MARK.rom, MARK.secondRom];
const ALL_SIDES = MARK.ram | MARK.rom | MARK.secondRom;

export interface RomLayout {
  /** One or two places where a ROM can be. */
  readonly areas: readonly { readonly start: number; readonly size: number }[];
  /** The ROM of the area that starts here is switched in. */
  isRom(start: number): boolean;
  /** `returning` says that it goes back to where it was called or interrupted. */
  crossed(toRom: boolean, returning: boolean): void;
  /** The processor is now on this side, be it by a crossing or because the machine was changed. */
  settled?(inRom: boolean): void;
}

export class RomBoundary {
  private inRom = true;

  constructor(
    private readonly probes: Probes,
    private readonly layout: RomLayout,
  ) {
    const { marks } = probes.cpu.hooks;
    for (let address = 0; address < marks.length; address++) marks[address] |= MARK.ram;
    layout.areas.forEach(({ start, size }, index) => {
      for (let address = start; address < start + size; address++) marks[address] ^= MARK.ram | AREA_MARKS[index];
    });
    probes.crossed = () => {
      this.find();
      layout.crossed(this.inRom, this.isReturning());
    };
    this.find();
  }

  /** Call this when the program counter or the banks have changed by other means than an instruction. */
  find(): void {
    const { probes, layout } = this;
    const { areas } = layout;
    let roms = 0;
    for (let index = 0; index < areas.length; index++) if (layout.isRom(areas[index].start)) roms |= AREA_MARKS[index];
    this.inRom = (probes.cpu.hooks.marks[probes.cpu.pc] & roms) !== 0;
    probes.watchBoundary(this.inRom ? ALL_SIDES & ~roms : roms);
    layout.settled?.(this.inRom);
  }

  private isReturning(): boolean {
    const { cpu } = this.probes;
    const opcode = cpu.board.peek(cpu.instructionAddress);
    return (opcode === RTI || opcode === RTS) && holdsFrame(cpu, cpu.s - 2);
  }
}
