// The boundary between a program in RAM and the ROM that it calls. The processor is watched only for addresses on the
// other side, so it runs at full speed until it crosses.
import { holdsFrame } from '../../machine/cpu/frames';
import { MARK, type Probes } from './probes';

const RTI = 0x40;
const RTS = 0x60;

export interface RomLayout {
  /** The first address of the ROM's area, which goes to the end of memory. */
  readonly romStart: number;
  /** The ROM is switched in. */
  hasRom(): boolean;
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
    for (let address = 0; address < marks.length; address++)
      marks[address] |= address < layout.romStart ? MARK.ram : MARK.rom;
    probes.crossed = () => {
      this.find();
      layout.crossed(this.inRom, this.isReturning());
    };
    this.find();
  }

  /** Call this when the program counter or the banks have changed by other means than an instruction. */
  find(): void {
    const { probes, layout } = this;
    const hasRom = layout.hasRom();
    this.inRom = hasRom && probes.cpu.pc >= layout.romStart;
    probes.watchBoundary(this.inRom ? MARK.ram : hasRom ? MARK.rom : 0);
    layout.settled?.(this.inRom);
  }

  private isReturning(): boolean {
    const { cpu } = this.probes;
    const opcode = cpu.board.peek(cpu.instructionAddress);
    return (opcode === RTI || opcode === RTS) && holdsFrame(cpu, cpu.s - 2);
  }
}
