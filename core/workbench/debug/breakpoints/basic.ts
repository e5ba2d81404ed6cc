import type { ListedLine } from '../basic-thread';
import type { Session } from '../session';
import type { ProbeSet } from '../probe-set';
import { Breakpoint, type Rules } from './breakpoint';

/** Stops before a line of BASIC. Its rules are BASIC expressions. */
export class BasicBreakpoint extends Breakpoint {
  constructor(
    session: Session,
    private readonly listed: ListedLine,
    rules: Rules,
  ) {
    super(session, rules, 'basic');
    this.place = listed.place;
  }

  arm(probes: ProbeSet): void {
    const { basic } = this.session;
    const { line } = this.listed;
    basic?.onStatement(probes, () =>
      basic.line === line.number && basic.atLineStart && basic.holds(line)
        ? this.reached({ reason: 'breakpoint', thread: 'basic' })
        : undefined,
    );
  }
}
