// Running forwards until a probe says to stop.
//
// A drive lags behind the others, so by the time that it meets a breakpoint they may be past that instant. The run is
// then made again from a snapshot, to just that moment.
import { isDrive, isNotAfter } from '../../rig/side';
import { CHECKPOINT_CYCLES } from '../history';
import type { Session } from '../session';
import type { Finding, Hit, ProbeSet, Watcher } from '../probe-set';
import type { Output, Stop, Work } from '../types';

/** What stops every run, and what the C64 prints. */
function armAlways(session: Session, probes: ProbeSet): void {
  const { signals, autostart } = session.rig;
  probes.on(
    signals.fault,
    ({ side }) => side,
    ({ side, kind, text, fatal }) =>
      kind === 'notice'
        ? void probes.print({ kind: 'warning', text })
        : { reason: 'exception', thread: side, event: kind, text, fatal },
  );
  probes.on(
    signals.ended,
    ({ side }) => side,
    ({ side, ending: { exitCode, status } }) => ({ reason: 'exit', thread: side, exitCode, text: status }),
  );
  if (autostart)
    probes.on(
      autostart.signals.printed,
      () => 'c64',
      (text) => void (text && probes.print({ kind: 'screen', text })),
    );
}

/** One stop for each side that has hits. A breakpoint or a fault says more than the end of a step. */
function stopsOf(hits: readonly Hit[]): Stop[] {
  const rank = ({ fatal, reason }: Stop): number =>
    fatal || reason === 'exit' ? 0 : reason === 'step' || reason === 'entry' ? 2 : 1;
  return [...new Set(hits.map(({ side }) => side))].map((side) => {
    const stops = hits.flatMap((hit) => (hit.side === side ? [hit.stop] : [])).sort((a, b) => rank(a) - rank(b));
    const ids = stops.flatMap(({ breakpointIds = [] }) => breakpointIds);
    return ids.length > 0 ? { ...stops[0], breakpointIds: [...new Set(ids)] } : stops[0];
  });
}

/** A drive's hit comes before the C64's, since a drive is run only as far as the C64 has got. */
function earliest(hits: readonly Hit[]): Hit {
  const inDrives = hits.filter(({ side }) => isDrive(side));
  return inDrives.reduce((first, hit) => (hit.time < first.time ? hit : first), inDrives.at(0) ?? hits[0]);
}

/** Runs to the next checkpoint at most. */
function runPiece(session: Session, watchers: readonly Watcher[]): Stop | undefined {
  const { rig, history, code } = session;
  const checkpoint = history.nextGoal();
  const isShort = checkpoint.drive - rig.cycles > session.pieceCycles * 1.25;
  const goal = isShort ? rig.momentAt(rig.cycles + session.pieceCycles) : checkpoint;
  const latest = history.checkpoints[history.index];
  const start = isNotAfter(rig.now, latest.moment) ? latest.snapshot : history.snapshot();
  const hits: Hit[] = [];
  let moves = false;
  const { outputs } = session.probed(
    (probes) => {
      armAlways(session, probes);
      code.knowledge.arm(probes);
      for (const watcher of watchers) watcher.arm(probes);
      // Code that is replaced again before the end of this piece would otherwise never be seen.
      for (const { watch } of rig.units)
        probes.hear(watch.signals.entered, () => void (moves ||= code.discoverMoves()));
    },
    (hit) => {
      hits.push(hit);
      rig.halt();
    },
    () => {
      rig.runTo(goal);
      // A drive that lags may still meet something earlier.
      for (let seen = 0; seen < hits.length;) {
        seen = hits.length;
        rig.runDrivesTo(earliest(hits).moment);
      }
    },
  );
  if (code.discoverMoves() || moves) {
    rig.restore(start);
    return undefined;
  }
  const first = hits.length > 0 ? earliest(hits) : undefined;
  if (first && isDrive(first.side) && session.sides.length > 1) {
    rig.restore(start);
    rig.runTo(first.moment);
    rig.settle();
  }
  const happened = ({ side, clock }: Finding): boolean => clock <= session.cycleOf(side);
  printJoined(
    session,
    outputs.filter(happened).map(({ output }) => output),
  );
  if (!first) return void (isShort ? history.moved() : history.arrive(goal));
  history.moved();
  const [stop, ...others] = stopsOf([first, ...hits.filter(happened)]);
  session.pending = others.filter(({ reason }) => reason !== 'step');
  return stop;
}

function printJoined(session: Session, outputs: readonly Output[]): void {
  let screen = '';
  outputs.forEach((output, index) => {
    if (output.kind !== 'screen') return session.print(output);
    screen += output.text;
    if (outputs.at(index + 1)?.kind === 'screen') return;
    session.print({ kind: 'screen', text: screen });
    screen = '';
  });
}

/** Runs until `goal`, a breakpoint, a fault or the end. With `limit`, it pauses soon after that cycle. */
export function* runUntil(session: Session, goal?: Watcher, limit = Infinity): Work<Stop> {
  const waiting = session.lastStop?.fatal ? session.lastStop : session.pending.shift();
  if (waiting) return waiting;
  while (session.cycles < limit) {
    const stop = runPiece(session, [...session.breakpoints, ...(goal ? [goal] : [])]);
    if (stop) return stop;
    yield;
  }
  return { reason: 'pause', thread: 'drive' };
}

export function runOn(session: Session, limit?: number): Work<Stop> {
  session.trail = [];
  return runUntil(session, undefined, limit);
}

/** Runs to the first drive's instruction that starts in a cycle or just after it. */
export function* runToCycle(session: Session, cycle: number): Work<Stop> {
  const { cpu } = session.processor('drive');
  const stop: Stop = { reason: 'goto', thread: 'drive', text: `This is cycle ${cycle}.` };
  return yield* runUntil(session, {
    arm(probes) {
      if (cycle - cpu.clock < 3 * CHECKPOINT_CYCLES)
        probes.onStep('drive', () => (cpu.clock >= cycle ? stop : undefined));
    },
  });
}

/** Runs until a DOS starts code in its drive's RAM. */
export function runToDriveCode(session: Session): Work<Stop> {
  return runUntil(session, {
    arm(probes) {
      for (const { watch, side } of session.rig.units)
        probes.on(
          watch.signals.entered,
          () => side,
          () => ({ reason: 'entry', thread: side }),
        );
    },
  });
}

/** Runs to the first instruction of the drive code, the first line of BASIC, or the host's first instruction. */
export function runToEntry(session: Session): Work<Stop> {
  const { entry, basic, rig } = session;
  return runUntil(session, {
    arm(probes) {
      if (basic) return basic.onStatement(probes, () => ({ reason: 'entry', thread: 'basic' }));
      if (entry?.side === 'c64')
        return probes.onExecute('c64', entry.address, () =>
          rig.autostart?.started ? { reason: 'entry', thread: 'c64' } : undefined,
        );
      if (entry) probes.onExecute(entry.side, entry.address, () => ({ reason: 'entry', thread: entry.side }));
    },
  });
}
