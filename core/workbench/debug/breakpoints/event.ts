import { HalftrackError } from '../../../errors';
import type { Session } from '../session';
import type { ProbeSet } from '../probe-set';
import { Breakpoint, type Rules } from './breakpoint';
import { EVENT_KINDS, type EventKind } from './event-kinds';
import { RASTER_EVENT } from './raster';

export const ALL_EVENTS: readonly EventKind<never>[] = [...EVENT_KINDS, RASTER_EVENT];

const NUMBER = /^\s*(\d+|(\$|0x)[\da-f]+)\s*$/i;

/** `18/0` and `18,0` name a sector. A number alone is compared with the event's main fact. */
function expand(condition: string, { main }: EventKind<never>): string {
  const block = /^\s*(\d+|\$[\da-f]+)\s*[/, ]\s*(\d+|\$[\da-f]+)\s*$/i.exec(condition);
  if (block) return `track == ${block[1]} && sector == ${block[2]}`;
  return main && NUMBER.test(condition) ? `${main} == ${condition}` : condition;
}

/** Stops when something happens in the C64 or in any drive. A condition can tell them apart by `device`. */
export class EventBreakpoint extends Breakpoint {
  constructor(
    session: Session,
    private readonly event: string,
    rules: Rules,
  ) {
    const kind = ALL_EVENTS.find(({ id }) => id === event);
    if (!kind) throw new HalftrackError(`There is no event "${event}".`);
    super(session, { ...rules, condition: expand(rules.condition ?? '', kind) });
  }

  arm(probes: ProbeSet): void {
    const {
      event,
      session: { rig },
    } = this;
    if (rig.c64 && event === RASTER_EVENT.id)
      RASTER_EVENT.watch(rig.c64, probes, (text, facts) =>
        this.reached({ reason: 'exception', thread: 'c64', event, text }, facts),
      );
    for (const unit of rig.units)
      EVENT_KINDS.find(({ id }) => id === event)?.watch(unit, probes, (text, facts) =>
        this.reached({ reason: 'exception', thread: unit.side, event, text }, { ...facts, device: unit.device }),
      );
  }
}
