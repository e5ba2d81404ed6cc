// The C64's picture at the present moment. No frame is recorded: the last few are run again with a painter.
import { HalftrackError } from '../../../errors';
import type { C64 } from '../../../machine/c64/c64';
import { FRAME_LEFT, Painter, type Frame } from '../../../machine/c64/vic/painter';
import { VIC } from '../../../machine/c64/vic/registers';
import type { Session } from '../session';
import type { Stop, Work } from '../types';

/** Where the beam is: in the VIC's terms, and in the frame, which it may be outside. */
export interface Beam {
  readonly line: number;
  readonly cycle: number;
  readonly x: number;
  readonly y: number;
}

export interface Picture {
  readonly whole: Frame;
  /** The frame in hand as far as the beam, and the one before it from there on. */
  readonly soFar: Frame;
  readonly beam: Beam;
}

/** A little over two frames always hold a whole one. */
const FRAMES = 2.1;

function c64Of({ rig }: Session): C64 {
  if (!rig.c64) throw new HalftrackError('There is no C64 in this session.', 'refused');
  return rig.c64;
}

/** A frame's length in the drives' cycles. */
export const frameCycles = ({ timing }: C64): number =>
  Math.floor((timing.lines * timing.cyclesPerLine * 1e6) / timing.clockHz);

/** A motion, with each frame painted on the way. */
export function* showingFrames(session: Session, motion: Work<Stop>, onFrame: (frame: Frame) => void): Work<Stop> {
  const c64 = c64Of(session);
  const painter = new Painter(c64.timing);
  c64.setPainter(painter);
  // No piece can hold the ends of two frames.
  session.pieceCycles = frameCycles(c64) * 0.75;
  try {
    for (let shown = 0; ; shown = painter.frames) {
      const step = motion.next();
      if (painter.frames > shown) onFrame(painter.frame);
      if (step.done) return step.value;
      yield;
    }
  } finally {
    c64.setPainter(undefined);
    session.pieceCycles = Infinity;
  }
}

export function pictureOf(session: Session): Picture {
  const { rig, history, position } = session;
  const c64 = c64Of(session);
  const { timing, vic } = c64;
  const from = Math.max(0, c64.cpu.clock - Math.ceil(FRAMES * timing.lines * timing.cyclesPerLine));
  const painter = new Painter(timing);
  return session.tryAndRestore(() => {
    const first = Math.min(history.indexBefore('c64', from), position.index);
    for (let index = first; index <= position.index; index++) {
      rig.restore(history.checkpoints[index].snapshot);
      if (index === first) {
        rig.runTo({ ...rig.now, c64: from });
        c64.setPainter(painter);
      } else if (history.checkpoints[index].changedAt)
        // The painter has not seen a write that was made from outside.
        for (let register = VIC.border; register < VIC.end; register++)
          painter.setColour(vic.column * 8, register, vic.registers[register]);
      rig.runTo(index === position.index ? position.moment : history.endOf(index));
      rig.settle();
    }
    const beam = { line: vic.line, cycle: vic.column, x: vic.column * 8 - FRAME_LEFT, y: painter.rowOf(vic.line) };
    return { whole: painter.frame, soFar: painter.frameSoFar(vic.line, vic.column * 8, vic.border), beam };
  });
}
