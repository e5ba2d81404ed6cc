// Puts the VIC's pixels together into frames. It is an onlooker: no part of the machine's state, and there only while
// someone wants the picture.
//
// Until its line is over a pixel is a source: a colour from 0 to 15, or a colour register, which may yet be written.
import { C64_PALETTE } from '../../../palette';
import { encodePng } from '../../../png';
import type { Timing } from '../standards';
import { LONGEST_LINE, VIC } from './registers';

/** A picture, row by row, with a colour from 0 to 15 in each byte. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
}

/** `quickly` makes a larger file. */
export const frameAsPng = (frame: Frame, quickly = false): Uint8Array =>
  encodePng({ ...frame, palette: C64_PALETTE }, quickly);

export const FRAME_WIDTH = 384;
/** The pixel of a line that is a frame's first. */
export const FRAME_LEFT = 96;
/** On a source of the graphics. On a sprite's, it says that the sprite is behind the foreground. */
export const FOREGROUND = 0x80;

export const sourceOf = (register: number): number => register - VIC.border + 16;

const SOURCE = 0x1f;
const BORDER = sourceOf(VIC.border);

/** Between which pixels a line's border is open. */
interface Opening {
  readonly opensAt: number;
  readonly closesAt: number;
}

export class Painter {
  /** The sources of this line's graphics. */
  readonly graphics = new Uint8Array(LONGEST_LINE + 8);
  /** How many frames have been painted from top to bottom. */
  frames = 0;
  private readonly sprites = new Uint8Array(LONGEST_LINE);
  private hasSprites = false;
  /** The colour of each source at the start of the line. */
  private readonly colours = Uint8Array.from({ length: SOURCE + 1 }, (_, source) => source & 15);
  /** This line's writes to colour registers: the pixel, the source and the colour of each. */
  private readonly changes: number[] = [];
  private whole: Uint8Array;
  private current: Uint8Array;
  /** The frame in hand has been painted from its top. */
  private fromTop = false;
  private lineStart = -1;

  constructor(private readonly timing: Timing) {
    this.whole = new Uint8Array(FRAME_WIDTH * timing.visibleLines);
    this.current = this.whole.slice();
  }

  /** The last whole frame. It is black until there has been one. */
  get frame(): Frame {
    return { width: FRAME_WIDTH, height: this.timing.visibleLines, pixels: this.whole.slice() };
  }

  /** A line's row in a frame. From `visibleLines` on it is out of sight. */
  rowOf(line: number): number {
    const { firstVisibleLine, lines } = this.timing;
    return line >= firstVisibleLine ? line - firstVisibleLine : line - firstVisibleLine + lines;
  }

  /** The frame in hand up to a pixel of this line, and the last whole one after that. */
  frameSoFar(line: number, pixel: number, border: Opening): Frame {
    const { frame } = this;
    const row = this.rowOf(line);
    if (row >= frame.height) return frame;
    this.paint(row, border, this.colours.slice());
    frame.pixels.set(
      this.current.subarray(0, row * FRAME_WIDTH + Math.min(Math.max(pixel - FRAME_LEFT, 0), FRAME_WIDTH)),
    );
    return frame;
  }

  /** Goes on in the line that began in this cycle. If it was somewhere else, the frame in hand will not count as whole. */
  resume(registers: Uint8Array, lineStart: number): void {
    if (lineStart === this.lineStart) return;
    this.lineStart = lineStart;
    this.sprites.fill(0);
    for (let register = VIC.border; register < VIC.end; register++)
      this.colours[sourceOf(register)] = registers[register] & 15;
    this.changes.length = 0;
    this.fromTop = false;
  }

  setColour(pixel: number, register: number, value: number): void {
    this.changes.push(pixel, sourceOf(register), value & 15);
  }

  putSprite(pixel: number, source: number): void {
    this.sprites[pixel] = source;
    this.hasSprites = true;
  }

  endLine(line: number, border: Opening): void {
    const { changes, colours } = this;
    const { visibleLines, lines } = this.timing;
    const row = this.rowOf(line);
    this.lineStart += this.timing.cyclesPerLine;
    if (row < visibleLines) this.paint(row, border, colours);
    for (let i = 0; i < changes.length; i += 3) colours[changes[i + 1]] = changes[i + 2];
    changes.length = 0;
    if (this.hasSprites) this.sprites.fill(0);
    this.hasSprites = false;
    if (row === lines - 1) this.fromTop = true;
    if (row !== visibleLines - 1 || !this.fromTop) return;
    [this.whole, this.current] = [this.current, this.whole];
    this.frames++;
  }

  private paint(row: number, { opensAt, closesAt }: Opening, colours: Uint8Array): void {
    const { changes, current, graphics, sprites } = this;
    const offset = row * FRAME_WIDTH - FRAME_LEFT;
    const right = FRAME_LEFT + FRAME_WIDTH;
    let at = FRAME_LEFT;
    for (let i = 0; at < right; i += 3) {
      const end = i < changes.length ? Math.min(changes[i], right) : right;
      for (const border = Math.min(end, opensAt); at < border; at++) current[offset + at] = colours[BORDER];
      const open = Math.min(end, closesAt);
      if (!this.hasSprites) for (; at < open; at++) current[offset + at] = colours[graphics[at] & SOURCE];
      for (; at < open; at++) {
        const sprite = sprites[at];
        const source = sprite === 0 || sprite & graphics[at] & FOREGROUND ? graphics[at] : sprite;
        current[offset + at] = colours[source & SOURCE];
      }
      for (; at < end; at++) current[offset + at] = colours[BORDER];
      if (i < changes.length) colours[changes[i + 1]] = changes[i + 2];
    }
  }
}
