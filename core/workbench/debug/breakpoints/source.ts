import { HalftrackError } from '../../../errors';
import type { Session } from '../session';
import type { CodeLine } from '../source/program';
import type { ProbeSet } from '../probe-set';
import type { SourceLine } from '../types';
import { BasicBreakpoint } from './basic';
import { Breakpoint, type Rules } from './breakpoint';

/** Stops at a line of assembly, wherever and only while memory holds that line's code. */
class SourceBreakpoint extends Breakpoint {
  constructor(
    session: Session,
    private readonly lines: readonly CodeLine[],
    place: SourceLine,
    rules: Rules,
  ) {
    super(session, rules);
    this.place = place;
    this.warning = place.source.warning;
  }

  arm(probes: ProbeSet): void {
    for (const line of this.lines)
      this.session.code.watch(probes, line, (thread) =>
        this.reached({ reason: 'breakpoint', thread, place: this.place }),
      );
  }
}

/** A breakpoint on a row of any source, moved down to the next row that has code. */
export function sourceBreakpoint(session: Session, path: string, row: number, rules: Rules): Breakpoint {
  const listed = session.basic?.listings.lineFrom(path, row);
  if (listed) return new BasicBreakpoint(session, listed, rules);
  const found = session.code.codeFrom(path, row);
  if (found) return new SourceBreakpoint(session, found.lines, found.place, rules);
  const known = session.code.source(path) ?? session.basic?.listings.source(path);
  throw new HalftrackError(
    known ? 'There is no code at or after this line.' : 'This file is not part of the program or its debug info.',
  );
}
