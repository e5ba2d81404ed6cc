// The C64's picture at the present moment. No frame is recorded: the last few are run again with a painter.
import { HalftrackError } from '../../../errors';
import { FRAME_LEFT, Painter, type Frame } from '../../../machine/c64/vic/painter';
import type { Session } from '../session';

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

export function pictureOf(session: Session): Picture {
  const { rig, history, position } = session;
  const { c64 } = rig;
  if (!c64) throw new HalftrackError('There is no C64 in this session.', 'refused');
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
      }
      rig.runTo(index === position.index ? position.moment : history.endOf(index));
      rig.settle();
    }
    const beam = { line: vic.line, cycle: vic.column, x: vic.column * 8 - FRAME_LEFT, y: painter.rowOf(vic.line) };
    return { whole: painter.frame, soFar: painter.frameSoFar(vic.line, vic.column * 8, vic.border), beam };
  });
}
