import { Frame } from '../../../machine/cpu/types';
import { openFrames } from '../../../machine/cpu/frames';
import type { Session } from '../session';
import { shownPlaces } from '../source/program';
import type { SourceLine, Side, Thread } from '../types';

export interface StackFrame {
  readonly name: string;
  readonly address?: number;
  readonly place?: SourceLine;
}

const INTERPRETER: StackFrame = { name: 'BASIC interpreter' };
const INTERRUPTS: Partial<Record<Frame, string>> = { [Frame.Irq]: 'IRQ', [Frame.Nmi]: 'NMI', [Frame.Break]: 'BRK' };

/** A line within a macro has a frame for each call of one. */
function framesAt(session: Session, side: Side, address: number, interrupt?: string): StackFrame[] {
  const { code } = session;
  if (code.isInterpreter(side, address)) return [INTERPRETER];
  const line = code.anyLineAt(side, address);
  const name = code.routineAt(side, address) + (interrupt ? ` (interrupted by ${interrupt})` : '');
  if (!line) return [{ name, address }];
  const isTop = address === session.processor(side).cpu.pc;
  const places = shownPlaces(line, isTop ? session.lastStop?.place : line.place);
  return places.map((place, depth) => ({
    name: depth + 1 < places.length ? `macro in ${name}` : name,
    address,
    place,
  }));
}

/** Innermost first. */
export function callStack(session: Session, thread: Thread): StackFrame[] {
  const { basic } = session;
  if (thread === 'basic') {
    if (basic?.line === undefined) return [{ name: 'READY.' }];
    return [basic.line, ...basic.callers].map((line) => ({ name: `line ${line}`, place: basic.placeOf(line) }));
  }
  const { cpu } = session.processor(thread);
  return [
    ...framesAt(session, thread, cpu.pc),
    ...openFrames(cpu).flatMap(({ kind, from }) => framesAt(session, thread, from, INTERRUPTS[kind])),
  ].filter((frame, index, all) => frame !== INTERPRETER || all[index - 1] !== INTERPRETER);
}
