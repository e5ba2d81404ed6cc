import type { Session } from '../session';
import type { CodeLine } from '../source/program';
import { locate } from '../state/expressions';
import type { ProbeSet, Verdict } from '../probe-set';
import type { Location, Side } from '../types';
import { Breakpoint, type Rules } from './breakpoint';

/** Stops at a label or an address. A label on a line of source follows that line's bytes. */
export class LabelBreakpoint extends Breakpoint {
  override readonly location: Location;
  private readonly lines: readonly CodeLine[];

  constructor(session: Session, name: string, rules: Rules) {
    super(session, rules);
    this.location = locate(session, undefined, name);
    this.lines = session.code.linesLabelled(name.trim());
    this.place = this.lines.at(0)?.place;
  }

  arm(probes: ProbeSet): void {
    const reached = (thread: Side): Verdict => this.reached({ reason: 'function breakpoint', thread });
    for (const line of this.lines) this.session.code.watch(probes, line, reached);
    const { side, address } = this.location;
    if (this.lines.length === 0) probes.onExecute(side, address, () => reached(side));
  }
}
