// The VIC's pixels. They lag behind its fetches, and are worked out only as far as someone needs them: up to the place
// where a register's change shows, when a collision is asked for, and at the end of a line.
//
// With no painter and no sprite on the line there is nothing to work out.
import type { Timing } from '../standards';
import type { Border } from './border';
import { Collisions, NO_PIXEL } from './collisions';
import type { GraphicsFetch } from './graphics-fetch';
import { GraphicsSequencer } from './graphics-sequencer';
import type { Painter } from './painter';
import { CONTROL, CONTROL_2, FIRST_CELL, INTERRUPT, LAST_CELL, VIC } from './registers';
import type { SpriteDma } from './sprite-dma';
import { SpriteSequencer } from './sprite-sequencer';

/** From which pixel of the writing cycle's column a change shows on a 6569, by the test programs' photographs. */
const DELAY = { colour: 1, modeOn: 4, modeOff: 6, pairColours: 4, pairs: 7, sprite: 6, spritePairs: 7, position: 8 };
const MODE_BITS = CONTROL.bitmap | CONTROL.extended;

export interface CollisionListener {
  /** A collision register has left 0 at this pixel of the line. */
  collided(flag: number, pixel: number): void;
}

export class PixelPipeline {
  readonly collisions = new Collisions();
  private readonly graphics: GraphicsSequencer;
  private readonly sprites: SpriteSequencer;
  private readonly lineLength: number;
  /** The first pixel of the line not yet worked out. */
  private pixel = 0;
  /** Not state: an onlooker. */
  #painter: Painter | undefined = undefined;

  constructor(
    timing: Timing,
    private readonly registers: Uint8Array,
    fetch: GraphicsFetch,
    private readonly dma: SpriteDma,
    private readonly border: Border,
    private readonly listener: CollisionListener,
  ) {
    this.lineLength = timing.cyclesPerLine * 8;
    this.graphics = new GraphicsSequencer(fetch);
    this.sprites = new SpriteSequencer(timing, dma, this.collisions);
  }

  get painter(): Painter | undefined {
    return this.#painter;
  }

  set painter(painter: Painter | undefined) {
    this.#painter = painter;
  }

  /** This line's graphics matter. */
  get wantsGraphics(): boolean {
    return this.sprites.armed !== 0 || this.#painter !== undefined;
  }

  get hasSprites(): boolean {
    return (this.sprites.armed | this.sprites.running | this.dma.displayed) !== 0;
  }

  /** Works out the pixels before this one. */
  runTo(to: number): void {
    const { pixel: from, collisions } = this;
    const painter = this.#painter;
    if (to <= from) return;
    this.pixel = to;
    const hasGraphics = this.sprites.armed !== 0 && this.border.blankFrom > 0;
    if (hasGraphics || painter) this.graphics.run(from, to, painter);
    if (!this.hasSprites) return;
    this.sprites.run(from, to, painter);
    collisions.check(hasGraphics ? this.graphics : undefined);
    if (collisions.firstSpriteHit !== NO_PIXEL) this.listener.collided(INTERRUPT.spriteHit, collisions.firstSpriteHit);
    if (collisions.firstGraphicsHit !== NO_PIXEL)
      this.listener.collided(INTERRUPT.graphicsHit, collisions.firstGraphicsHit);
  }

  endLine(line: number): void {
    this.runTo(this.lineLength);
    this.#painter?.endLine(line, this.border);
    this.sprites.endLine();
    this.graphics.scroll = this.registers[VIC.control2] & 7;
    this.pixel = 0;
  }

  /** A register has been given another value in a column. */
  changed(register: number, old: number, column: number): void {
    const { registers, sprites } = this;
    const at = column * 8;
    const value = registers[register];
    if (register >= VIC.border) {
      if (register < VIC.end) this.#painter?.setColour(at + DELAY.colour, register, value);
    } else if (register <= VIC.spriteXHigh) {
      if (register & 1) return;
      this.runTo(at + DELAY.position);
      const moved = register === VIC.spriteXHigh ? value ^ old : 1 << (register >> 1);
      for (let sprite = 0; moved >> sprite; sprite++)
        if (moved & (1 << sprite))
          sprites.setX(sprite, registers[sprite * 2] | (((registers[VIC.spriteXHigh] >> sprite) & 1) << 8));
    } else if (register === VIC.control) {
      if ((value ^ old) & MODE_BITS) this.changeMode(value & MODE_BITS, at);
    } else if (register === VIC.control2) this.changeControl2(value, value ^ old, column);
    else if (register === VIC.multicolour) {
      this.runTo(at + DELAY.spritePairs);
      sprites.setMulticolour(value);
    } else if (register === VIC.behind || register === VIC.wide) {
      this.runTo(at + DELAY.sprite);
      sprites.behind = registers[VIC.behind];
      sprites.wide = registers[VIC.wide];
    }
  }

  private changeMode(mode: number, at: number): void {
    this.runTo(at + DELAY.modeOn);
    this.graphics.mode |= mode;
    this.runTo(at + DELAY.modeOff);
    this.graphics.mode = mode;
  }

  private changeControl2(value: number, changed: number, column: number): void {
    const { graphics } = this;
    const at = column * 8;
    if (changed & CONTROL_2.multicolour) {
      this.runTo(at + DELAY.pairColours);
      graphics.multicolour = (value & CONTROL_2.multicolour) !== 0;
      this.runTo(at + DELAY.pairs);
      graphics.setShiftsPairs(graphics.multicolour);
    }
    // The scroll is taken over with each cell, so after the last one it has to wait for the next line.
    if (!(changed & 7) || column >= LAST_CELL) return;
    if (column >= FIRST_CELL) this.runTo(at + DELAY.position);
    graphics.scroll = value & 7;
  }
}
