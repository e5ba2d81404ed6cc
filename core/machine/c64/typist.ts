// Someone at the C64's keyboard. Text goes into the KERNAL's buffer; a pressed key closes its place in the matrix.
import type { Controls } from './controls';
import type { KeyName } from './keyboard';

const KEY_BUFFER = 0x277;
const KEY_COUNT = 0xc6;
const RETURN = 0x0d;
/** SHIFT and RUN/STOP, which types two lines. */
const RUN = 0x83;
/** How many ticks a pressed key is held, and how many pass before the next. */
const HOLD_TICKS = 10;
const REST_TICKS = 3;
/** However quick a finger was, the keyboard stays as it is for this long, so that a program's scan finds it. */
const LEAST_TICKS = 2;

export class Typist {
  /** How many characters have been given to it other than as `first`. */
  typedByUser = 0;
  private text: readonly number[] = [];
  private keys: readonly KeyName[] = [];
  private ticks = 0;
  /** The keys that a user holds, what they hold after that, and how long that has to wait. */
  private held: readonly KeyName[] = [];
  private toHold: readonly (readonly KeyName[])[] = [];
  private holdTicks = 0;
  /** The buffer holds a character from here, and not one that a program put there. */
  private lent = false;

  constructor(
    private readonly ram: Uint8Array,
    private readonly controls: Controls,
  ) {}

  get busy(): boolean {
    return this.text.length > 0 || this.keys.length > 0 || this.toHold.length > 0;
  }

  /** A program has left a whole line in the buffer, to be typed when it ends. */
  get stuffed(): boolean {
    const keys = this.ram.subarray(KEY_BUFFER, KEY_BUFFER + this.ram[KEY_COUNT]);
    return keys.length > (this.lent ? 1 : 0) && (keys.includes(RETURN) || keys.includes(RUN));
  }

  /** How many characters from here no program has taken yet. */
  get unread(): number {
    return this.text.length + (this.lent && this.ram[KEY_COUNT] > 0 ? 1 : 0);
  }

  /** The next character in the buffer is RETURN. */
  get returnWaits(): boolean {
    return this.ram[KEY_COUNT] > 0 && this.ram[KEY_BUFFER] === RETURN;
  }

  /** Forgets the text that is waiting. */
  clear(): void {
    this.text = [];
    this.lent = false;
  }

  /** `first` puts the text before any that is waiting. */
  type(text: ArrayLike<number>, first = false): void {
    if (!first) this.typedByUser += text.length;
    const taken = first && this.lent && this.ram[KEY_COUNT] === 1 ? [this.ram[KEY_BUFFER]] : [];
    if (taken.length > 0) this.ram[KEY_COUNT] = 0;
    this.text = first ? [...Array.from(text), ...taken, ...this.text] : [...this.text, ...Array.from(text)];
  }

  press(key: KeyName): void {
    this.keys = [...this.keys, key];
  }

  /** From now on these keys and switches are held, and no others. */
  hold(keys: readonly KeyName[]): void {
    this.toHold = [...this.toHold, keys];
    this.tendHeld();
  }

  /** To be called about 50 times a second. Text waits unless `listening`. Returns the character typed. */
  tick(listening: boolean): number | undefined {
    const { ram } = this;
    this.tendKeys();
    if (this.holdTicks > 0) this.holdTicks--;
    this.tendHeld();
    if (ram[KEY_COUNT] !== 0) return undefined;
    this.lent = listening && this.text.length > 0;
    if (!this.lent) return undefined;
    [ram[KEY_BUFFER]] = this.text;
    this.text = this.text.slice(1);
    ram[KEY_COUNT] = 1;
    return ram[KEY_BUFFER];
  }

  private tendHeld(): void {
    while (this.holdTicks === 0 && this.toHold.length > 0) {
      const [keys, ...later] = this.toHold;
      const [pressed, released] = [
        keys.filter((key) => !this.held.includes(key)),
        this.held.filter((key) => !keys.includes(key)),
      ];
      for (const key of released) this.controls.set(key, false);
      for (const key of pressed) this.controls.set(key, true);
      this.held = keys;
      this.toHold = later;
      if (pressed.length > 0 || released.some((key) => !key.startsWith('JOY'))) this.holdTicks = LEAST_TICKS;
    }
  }

  private tendKeys(): void {
    const { keys } = this;
    if (keys.length === 0) return;
    if (this.ticks === 0 || this.ticks === HOLD_TICKS) this.controls.set(keys[0], this.ticks === 0);
    this.ticks = (this.ticks + 1) % (HOLD_TICKS + REST_TICKS);
    if (this.ticks === 0) this.keys = keys.slice(1);
  }
}
