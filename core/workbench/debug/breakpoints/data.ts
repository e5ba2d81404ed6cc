import { hexByte, hexWord } from '../../../bytes';
import { checkAddress } from '../expression/evaluate';
import type { Session } from '../session';
import type { Access, ProbeSet } from '../probe-set';
import type { MemoryRange } from '../types';
import { Breakpoint, type Rules } from './breakpoint';

/** Stops after an instruction that reads or writes memory or a chip's register. */
export class DataBreakpoint extends Breakpoint {
  constructor(
    session: Session,
    private readonly range: MemoryRange,
    private readonly access: Access,
    rules: Rules,
  ) {
    super(session, rules);
    checkAddress(range.address);
    checkAddress(range.address + range.size - 1);
  }

  arm(probes: ProbeSet): void {
    const { side } = this.range;
    const processor = this.session.processor(side);
    probes.onAccess(this.range, this.access, (address, value, written) => {
      const deed = written ? `wrote ${hexByte(value)} to` : `read ${hexByte(value)} from`;
      const text = `The instruction at ${hexWord(processor.instructionAddress)} ${deed} ${hexWord(address)}.`;
      // The rules see the machine as the user would find it: after the instruction.
      return probes.afterInstruction(side, () =>
        this.reached({ reason: 'data breakpoint', thread: side, text }, { address, value }),
      );
    });
  }
}
