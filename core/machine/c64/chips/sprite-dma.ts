// Which of the VIC's eight sprites are fetching their data. A sprite takes three bytes a line until it has had 63;
// one that is doubled in height takes each row twice.

const SPRITES = 8;
const LAST_OFFSET = 63;

export class SpriteDma {
  /** One bit for each sprite that is being fetched. */
  active = 0;
  /** One bit for each sprite that moves on to a new row at the next line. */
  private advancing = 0xff;
  private crunched = 0;
  private readonly offsets = new Uint8Array(SPRITES);

  /** Starts those of these sprites that are not yet running. */
  start(sprites: number): void {
    const fresh = sprites & ~this.active;
    for (let sprite = 0; sprite < SPRITES; sprite++) if (fresh & (1 << sprite)) this.offsets[sprite] = 0;
    this.active |= fresh;
    this.advancing |= fresh;
  }

  /** Once a line, doubled sprites change between repeating a row and moving on. */
  alternate(doubled: number): void {
    this.advancing ^= doubled & this.active;
  }

  /** A sprite that stops being doubled moves on. In the cycle before `nextRow` that garbles its offset. */
  setDoubled(doubled: number, crunch: boolean): void {
    if (crunch) this.crunched = ~doubled & ~this.advancing & this.active;
    this.advancing |= ~doubled & 0xff;
  }

  nextRow(): void {
    const moving = this.active & this.advancing;
    for (let sprite = 0; moving >> sprite; sprite++) {
      const bit = 1 << sprite;
      if (!(moving & bit)) continue;
      const old = this.offsets[sprite];
      const next = (old + 3) & LAST_OFFSET;
      this.offsets[sprite] = this.crunched & bit ? (old & next & 0x2a) | ((old | next) & 0x15) : next;
      if (this.offsets[sprite] === LAST_OFFSET) this.active &= ~bit;
    }
    this.crunched = 0;
  }
}
