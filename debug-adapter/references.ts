// How threads, frames and addresses are numbered on the wire.
import { hex } from '../core/bytes';
import { HalftrackError } from '../core/errors';
import type { Processor } from '../core/workbench/debug/processor';
import type { Session } from '../core/workbench/debug/session';
import type { Side, Thread } from '../core/workbench/debug/types';

export const threadName = (session: Session, thread: Thread): string =>
  thread === 'basic' ? 'BASIC' : session.processor(thread).name;

/** The first drive is 1, and what the host is written in is 2. Further drives come last. */
export function threadId(session: Session, thread: Thread): number {
  return session.threads.indexOf(thread) + 1;
}

const FRAMES_PER_THREAD = 1000;
/** Clients do arithmetic on addresses, so each memory is a number range of its own, at a multiple of this. */
const RANGE = 0x100000;

const baseOf = (side: Side): number => RANGE * (side === 'c64' ? 1 : Number(side.replace('drive', '')));

export function threadOf(session: Session, id: number): Thread {
  const thread = session.threads.find((name) => threadId(session, name) === id);
  if (!thread) throw new HalftrackError(`There is no thread ${id}.`);
  return thread;
}

export function frameId(session: Session, thread: Thread, depth: number): number {
  return threadId(session, thread) * FRAMES_PER_THREAD + depth;
}

/** The thread of a frame. With no frame, it is the thread that stopped last. */
export function threadOfFrame(session: Session, id: number | undefined): Thread {
  return id ? threadOf(session, Math.floor(id / FRAMES_PER_THREAD)) : (session.lastStop?.thread ?? 'drive');
}

/** The drive of a frame, or of the last stop. For the C64's threads it is the first drive. */
export function driveInFocus(session: Session, frame?: number): Processor {
  const processor = session.processor(threadOfFrame(session, frame));
  return processor.unit ? processor : session.processor('drive');
}

/** `0x0300` in the first drive, `0x100801` in the C64, `0x900300` in unit 9 as a further drive. */
export function memoryReference(side: Side, address: number): string {
  const value = baseOf(side) + address;
  return value < 0 ? String(value) : `0x${hex(value, 4)}`;
}

/** The address is not checked: a client may page past either end of memory. */
export function readReference(session: Session, reference: string, offset = 0): { side: Side; address: number } {
  const value = /^(0x[\da-f]+|-?\d+)$/i.test(reference) ? Number(reference) : NaN;
  if (!Number.isSafeInteger(value + offset)) throw new HalftrackError(`"${reference}" is not a memory reference.`);
  const side = session.sides.find((each) => baseOf(each) === Math.round(value / RANGE) * RANGE) ?? 'drive';
  return { side, address: value + offset - baseOf(side) };
}
