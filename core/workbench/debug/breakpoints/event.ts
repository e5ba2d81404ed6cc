import { HalftrackError } from '../../../errors';
import type { Session } from '../session';
import type { ProbeSet } from '../probe-set';
import { Breakpoint, type Rules } from './breakpoint';
import { EVENT_KINDS, type EventKind } from './event-kinds';

const NUMBER = /^\s*(\d+|(\$|0x)[\da-f]+)\s*$/i;

/** `18/0` and `18,0` name a sector. A number alone is compared with the event's main fact. */
function expand(condition: string, { main }: EventKind): string {
  const block = /^\s*(\d+|\$[\da-f]+)\s*[/, ]\s*(\d+|\$[\da-f]+)\s*$/i.exec(condition);
  if (block) return `track == ${block[1]} && sector == ${block[2]}`;
  return main && NUMBER.test(condition) ? `${main} == ${condition}` : condition;
}

/** Stops when something happens in any drive. A condition can tell them apart by `device`. */
export class EventBreakpoint extends Breakpoint {
  private readonly kind: EventKind;

  constructor(session: Session, id: string, rules: Rules) {
    const kind = EVENT_KINDS.find((candidate) => candidate.id === id);
    if (!kind) throw new HalftrackError(`There is no event "${id}".`);
    super(session, { ...rules, condition: expand(rules.condition ?? '', kind) });
    this.kind = kind;
  }

  arm(probes: ProbeSet): void {
    const { id } = this.kind;
    for (const unit of this.session.rig.units)
      this.kind.watch(unit, probes, (text, facts) =>
        this.reached({ reason: 'exception', thread: unit.side, event: id, text }, { ...facts, device: unit.device }),
      );
  }
}
