// How threads, frames and addresses are numbered on the wire.
import { hex } from '../core/bytes';
import { HalftrackError } from '../core/errors';
import type { Session } from '../core/workbench/debug/session';
import type { Side, Thread } from '../core/workbench/debug/types';

export const THREAD_NAMES: Record<Thread, string> = { drive: '1541 drive', c64: 'C64', basic: 'BASIC' };

/** The drive is 1, and what the host is written in is 2. */
export function threadId(session: Session, thread: Thread): number {
  return session.threads.indexOf(thread) + 1;
}

const FRAMES_PER_THREAD = 1000;
/** Clients do arithmetic on addresses, so the C64's memory is a number range of its own. */
const C64_BASE = 0x100000;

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

/** `0x0300` in the drive, `0x100801` in the C64. */
export function memoryReference(side: Side, address: number): string {
  const value = side === 'c64' ? C64_BASE + address : address;
  return value < 0 ? String(value) : `0x${hex(value, 4)}`;
}

/** The address is not checked: a client may page past either end of memory. */
export function readReference(session: Session, reference: string, offset = 0): { side: Side; address: number } {
  const value = /^(0x[\da-f]+|-?\d+)$/i.test(reference) ? Number(reference) : NaN;
  if (!Number.isSafeInteger(value + offset)) throw new HalftrackError(`"${reference}" is not a memory reference.`);
  const inC64 = value >= C64_BASE / 2 && session.threads.includes('c64');
  return { side: inC64 ? 'c64' : 'drive', address: value + offset - (inC64 ? C64_BASE : 0) };
}
