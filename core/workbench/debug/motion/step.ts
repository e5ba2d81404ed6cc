// Steps forwards. A step is a line of source, and passes over interrupts unless it is a step into one instruction.
import { KERNAL_START } from '../../../machine/c64/roms';
import type { Session } from '../session';
import { samePlace, shownPlaces } from '../source/program';
import type { ProbeSet, Watcher } from '../probe-set';
import type { SourceLine, Side, Stop, Thread, Work } from '../types';
import { depthGauge } from './depth';
import { runUntil } from './run';

export type StepKind = 'in' | 'over' | 'out';

const JMP = 0x4c;
/** The drive starts the code of an `M-E` within this long after BASIC has sent it. */
const COMMAND_CYCLES = 4000;
const LONGEST_TRAIL = 1000;

function machineCodeStep(session: Session, side: Side, kind: StepKind, byInstruction: boolean): Watcher {
  const { code } = session;
  const { cpu, peek } = session.processor(side);
  const start = { pc: cpu.pc, line: code.lineAt(side, cpu.pc), depth: depthGauge(cpu)() };
  const shown = start.line ? shownPlaces(start.line, session.lastStop?.place) : [];
  const leaves = kind === 'out' && start.depth.all > 0;
  // An interrupt that is due comes back to the very instruction that the step is to carry out.
  let owed = cpu.interrupting && !(byInstruction && kind === 'in');
  const isOver = (): boolean => {
    if (owed) return (owed = false);
    if (byInstruction || leaves) return true;
    // A branch to itself is a wait, which one step should see out.
    if (cpu.pc === start.pc) return kind === 'in' || peek(cpu.pc) === JMP;
    const line = code.lineAt(side, cpu.pc);
    if (!line || !start.line || cpu.pc < start.pc) return true;
    const places = [line.place, ...line.callers];
    const same = places.slice(kind === 'over' ? -shown.length : 0);
    return same.length !== shown.length || shown.some((place, depth) => !samePlace(place, same[depth]));
  };
  return {
    arm(probes) {
      const gauge = depthGauge(cpu);
      probes.onStep(side, () => {
        const { all, interrupts } = gauge();
        if (cpu.interrupting || code.isInterpreter(side, cpu.pc)) return undefined;
        if (interrupts > start.depth.interrupts && !(byInstruction && kind === 'in')) return undefined;
        if (kind !== 'in' && all > start.depth.all - Number(leaves)) return undefined;
        return isOver() ? { reason: 'step', thread: side } : undefined;
      });
      if (side === 'c64' && leaves) session.basic?.onStatement(probes, () => ({ reason: 'step', thread: 'basic' }));
    },
  };
}

function onDriveEntry({ rig }: Session, probes: ProbeSet): void {
  for (const { watch, side } of rig.units)
    probes.on(
      watch.signals.entered,
      () => side,
      ({ asJob }) => (asJob ? undefined : { reason: 'step', thread: side }),
    );
}

function basicStep(session: Session, kind: StepKind): Watcher {
  const { basic } = session;
  const { cpu } = session.processor('c64');
  const start = { line: basic?.line, depth: basic?.callers.length ?? 0 };
  const most = kind === 'in' ? Infinity : start.depth - Number(kind === 'out' && start.depth > 0);
  return {
    arm(probes) {
      basic?.onStatement(probes, () =>
        (basic.atLineStart || basic.line !== start.line) && basic.callers.length <= most
          ? { reason: 'step', thread: 'basic' }
          : undefined,
      );
      if (kind !== 'in') return;
      onDriveEntry(session, probes);
      const gauge = depthGauge(cpu);
      probes.onStep('c64', () => {
        const isOwnCode = cpu.pc >= 0x200 && cpu.pc < KERNAL_START && !session.rig.c64?.isRom(cpu.pc);
        return isOwnCode && gauge().interrupts === 0 && !cpu.interrupting
          ? { reason: 'step', thread: 'c64' }
          : undefined;
      });
    },
  };
}

/** BASIC is at its next line before the drive has taken in the command of the last one. */
function driveCodeIsComing(session: Session): boolean {
  const { rig } = session;
  let coming = false;
  const goal = rig.momentAt(rig.cycles + COMMAND_CYCLES);
  session.tryAndRestore(() =>
    session.probed(
      (probes) => onDriveEntry(session, probes),
      () => (coming = true),
      () => rig.runTo(goal),
    ),
  );
  return coming;
}

/** The first line of a macro that is called here and has not been entered. */
function macroAhead(session: Session, side: Side): SourceLine | undefined {
  const line = session.code.lineAt(side, session.processor(side).cpu.pc);
  return line && [line.place, ...line.callers].at(-shownPlaces(line, session.lastStop?.place).length - 1);
}

export function* step(session: Session, thread: Thread, kind: StepKind, granularity?: string): Work<Stop> {
  const { trail, position } = session;
  const macro = thread !== 'basic' && kind === 'in' && granularity !== 'instruction' && macroAhead(session, thread);
  if (macro) return { reason: 'step', thread, place: macro };
  const goal =
    thread === 'basic'
      ? basicStep(session, kind)
      : machineCodeStep(session, thread, kind, granularity === 'instruction');
  session.trail = [];
  let stop = yield* runUntil(session, goal);
  if (
    thread === 'basic' &&
    kind === 'in' &&
    stop.thread === 'basic' &&
    stop.reason === 'step' &&
    driveCodeIsComing(session)
  )
    stop = yield* runUntil(session, { arm: (probes) => onDriveEntry(session, probes) });
  session.trail = [...trail.slice(-LONGEST_TRAIL), { thread, from: position.moment }];
  return stop;
}
