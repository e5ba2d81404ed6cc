import { checkAddress } from '../expression/evaluate';
import type { Session } from '../session';
import type { ProbeSet } from '../probe-set';
import type { Location } from '../types';
import { Breakpoint, type Rules } from './breakpoint';

/** Stops at an address, whatever code is there. */
export class InstructionBreakpoint extends Breakpoint {
  constructor(
    session: Session,
    override readonly location: Location,
    rules: Rules,
  ) {
    super(session, rules);
    checkAddress(location.address);
  }

  arm(probes: ProbeSet): void {
    const { side, address } = this.location;
    probes.onExecute(side, address, () => this.reached({ reason: 'instruction breakpoint', thread: side }));
  }
}
