// Going backwards: each stretch of the past is run again, the latest first, until one has what is looked for.
import { hexByte, hexWord } from '../../../bytes';
import { HalftrackError } from '../../../errors';
import { isNotAfter, type Moment } from '../../rig/side';
import type { Session } from '../session';
import type { Hit, ProbeSet } from '../probe-set';
import type { MemoryRange, Side, Stop, Thread, Work } from '../types';
import { depthGauge } from './depth';

/** More cycles than the processors can be apart when they stand still. */
const MARGIN = 100;
/** The cycles in which the instruction before is looked for first. Watching every step of a whole stretch is slow. */
const JUST_BEFORE = 2000;

/** Runs one stretch of the history under probes, or only a span of it, and comes back. */
export function replay(
  session: Session,
  index: number,
  arm: (probes: ProbeSet) => void,
  found: (hit: Hit) => void = () => {},
  span: { from?: number; to?: number | Moment } = {},
): void {
  const { rig, history } = session;
  const end = history.endOf(index);
  session.tryAndRestore(() => {
    rig.restore(history.checkpoints[index].snapshot);
    const { from, to = end } = span;
    const within = (cycle: number): Moment => (cycle < end.drive - MARGIN ? rig.momentAt(cycle) : end);
    if (from !== undefined) rig.runTo(within(from));
    rig.settle();
    session.probed(arm, found, () => rig.runTo(typeof to === 'number' ? within(to) : to));
  });
}

/** The last hit before now. With `near`, it first looks only so many cycles back. */
function* searchBack(
  session: Session,
  arm: (probes: ProbeSet) => void,
  near = Infinity,
): Work<(Hit & { index: number }) | undefined> {
  const { index: first, moment: now } = session.position;
  let from = now.drive - near > session.history.checkpoints[first].moment.drive + MARGIN ? now.drive - near : undefined;
  for (let index = first; index >= 0;) {
    let last: Hit | undefined;
    let moves = false;
    // A stretch is run once more if a watched line turns up in it at a new address.
    const armed = (probes: ProbeSet): void => {
      session.code.discoverMoves();
      arm(probes);
      for (const { watch } of session.rig.units)
        probes.hear(watch.signals.entered, () => void (moves ||= session.code.discoverMoves()));
    };
    const found = (hit: Hit): void => {
      if (hit.clock < now[hit.side] && (!last || hit.time >= last.time)) last = hit;
    };
    replay(session, index, armed, found, index === first ? { from, to: now } : {});
    if (moves) continue;
    if (last) return { ...last, index };
    if (from === undefined) index--;
    from = undefined;
    yield;
  }
  return undefined;
}

function* goBack(session: Session, thread: Thread, arm: (probes: ProbeSet) => void, near?: number): Work<Stop> {
  const hit = yield* searchBack(session, arm, near);
  session.trail = [];
  session.goTo(hit ?? { index: 0, moment: session.history.checkpoints[0].moment });
  return hit?.stop ?? { reason: 'entry', thread, text: 'This is the moment of power-on.' };
}

export function runBack(session: Session): Work<Stop> {
  return goBack(session, 'drive', (probes) => session.breakpoints.forEach((breakpoint) => breakpoint.arm(probes)));
}

/** Undoes the last step. With none to undo, it goes to the line or the instruction before, passing over interrupts. */
export function* stepBack(session: Session, thread: Thread, granularity?: string): Work<Stop> {
  const { basic, code, trail } = session;
  const stop: Stop = { reason: 'step', thread };
  const last = trail.at(-1);
  if (last?.thread === thread) {
    const index = session.history.checkpoints.findLastIndex(({ moment }) => isNotAfter(moment, last.from));
    session.goTo({ index, moment: last.from });
    trail.pop();
    return stop;
  }
  if (thread === 'basic')
    return yield* goBack(session, thread, (probes) =>
      basic?.onStatement(probes, () => (basic.atLineStart ? stop : undefined)),
    );
  const { cpu } = session.processor(thread);
  const most = granularity === 'instruction' ? Infinity : depthGauge(cpu)().interrupts;
  const isPlace = (): boolean => !cpu.interrupting && !code.isInterpreter(thread, cpu.pc);
  const arm = (probes: ProbeSet): void => {
    const gauge = depthGauge(cpu);
    probes.onStep(thread, () => (gauge().interrupts <= most && isPlace() ? stop : undefined));
  };
  return yield* goBack(session, thread, arm, JUST_BEFORE);
}

/** Goes to the start of the instruction that a processor begins in this cycle, in the past or the known future. */
export function goToCycle(session: Session, side: Side, cycle: number, text?: string): Stop {
  const { cpu } = session.processor(side);
  const index = session.history.indexBefore(side, cycle);
  const stop: Stop = { reason: 'goto', thread: side, text };
  let hit: Hit | undefined;
  replay(
    session,
    index,
    (probes) => probes.onStep(side, () => (cpu.clock <= cycle ? stop : undefined)),
    (found) => (hit = found),
  );
  session.trail = [];
  session.goTo({ index, moment: hit?.moment ?? session.history.checkpoints[index].moment });
  return stop;
}

/** Goes to the instruction that last wrote to a range, before it does. */
export function* goToLastWrite(session: Session, range: MemoryRange): Work<Stop> {
  const { side } = range;
  const { cpu } = session.processor(side);
  const starts = new Map<Stop, number>();
  const hit = yield* searchBack(session, (probes) => {
    starts.clear();
    probes.onAccess(range, 'write', (address, value) => {
      const stop: Stop = {
        reason: 'goto',
        thread: side,
        text: `This instruction writes ${hexByte(value)} to ${hexWord(address)}.`,
      };
      starts.set(stop, cpu.startedAt);
      return stop;
    });
  });
  if (!hit)
    throw new HalftrackError(`No instruction has written to ${hexWord(range.address)} since the self-test.`, 'refused');
  return goToCycle(session, side, starts.get(hit.stop) ?? 0, hit.stop.text);
}
