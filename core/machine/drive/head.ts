// The read and write electronics, after the 1541's schematic.
//
// A bit clock runs at one of four rates, and each flux reversal restarts it. Half a bit after a reversal it shifts in
// a 1, then zeros, and after three zeros a 1 again because its counter wraps. Ten ones are SYNC, which holds the count
// of bits at zero. Every eighth bit is BYTE READY, at which the write register also takes its next byte.
// Where there is no flux for long, the amplifier turns noise into reversals. The electronics rest while the disk does.
import { bitsAt } from '../../disk/gcr/track';
import type { Platter } from './platter';
import { WriteGate } from './write-gate';

const SYNC = 0x3ff;
/** Cycles without a reversal until noise sets in, and between two reversals of noise. */
const SILENCE = 18;
const NOISE_GAP = { least: 3, spread: 32 };

/** Whether the last eight of these 18 bits make neither a third zero in a row nor a sync mark. */
function isPlain(window: number): boolean {
  const zeros = ~window & 0x3ff;
  const fives = window & (window >> 1) & (window >> 2) & (window >> 3) & (window >> 4);
  return ((zeros & (zeros >> 1) & (zeros >> 2)) | (fives & (fives >> 5))) === 0;
}

/** What the head is wired to. Times are in cycles, with a fraction. */
export interface HeadListener {
  /** `count` is how many bytes have come since the last call. This is the last of them. */
  byteReady(time: number, byte: number, count: number): void;
  syncEnded(time: number): void;
  /** The byte on the data port. */
  byteToWrite(): number;
}

export class Head {
  /** The last ten bits, the newest lowest. */
  bits = 0;
  zone = 0;
  writing = false;
  readonly gate: WriteGate;
  /** Before this time no byte becomes ready and no sync mark begins. It is 0 if that is not known. */
  quietUntil = 0;
  private bitTime = 4;
  private bitCount = 0;
  private shiftAt = Infinity;
  /** Shifts since the last reversal, modulo 4. */
  private phase = 0;
  private noiseAt = 0;
  private noise = 0x1541;
  private outgoing = 0;

  constructor(
    private readonly platter: Platter,
    private readonly listener: HeadListener,
  ) {
    this.gate = new WriteGate(platter);
  }

  get sync(): boolean {
    return this.bits === SYNC && !this.writing && this.platter.turning;
  }

  /** The 16 MHz clock is divided by 16 less the zone, then by four. */
  setZone(zone: number): void {
    this.zone = zone;
    this.bitTime = (16 - zone) / 4;
  }

  setWriting(writing: boolean, now: number): void {
    if (this.writing && !writing) this.noiseAt = now + SILENCE;
    this.writing = writing;
  }

  /** Works out everything that happens up to this time. */
  catchUp(now: number): void {
    const { platter } = this;
    while (platter.rampAt <= now) {
      const time = platter.rampAt;
      this.run(time, false);
      if (!platter.turning) this.shiftAt = this.noiseAt = time + this.bitTime;
      platter.ramp();
    }
    this.run(now, false);
  }

  /** The same while the speed stays as it is. With `byBytes` it stops short at the start of a plain byte. */
  run(now: number, byBytes: boolean): void {
    this.quietUntil = 0;
    if (!this.platter.turning) return;
    if (this.writing) this.write(now);
    else this.read(now, byBytes);
  }

  /** Goes on for as long as there are plain bytes. */
  readBytes(until: number): void {
    while (this.readPlain(until));
  }

  /** A time before which no sync mark begins, as far as `last`. It is 0 unless the head stands before a plain byte. */
  plainUntil(last: number): number {
    if (this.quietUntil === 0) return 0;
    const { cellTime, track } = this.platter;
    let { cell, cellAt } = this.platter;
    for (let window = this.bits; cellAt < last && cell + 8 < track.length; cell += 8, cellAt += 8 * cellTime) {
      window = ((window & SYNC) << 8) | bitsAt(track, cell, 8);
      if (!isPlain(window)) break;
    }
    return cellAt - cellTime;
  }

  private read(now: number, byBytes: boolean): void {
    const { platter } = this;
    const { bytes, length } = platter.track;
    for (;;) {
      if (this.bitCount === 0 && (byBytes || now - this.shiftAt > 32)) {
        this.readBytes(now);
        if (byBytes && this.quietUntil > 0) return;
        this.quietUntil = 0;
      }
      const { cellAt, cell } = platter;
      if (cellAt <= this.shiftAt && cellAt <= this.noiseAt) {
        if (cellAt > now) return;
        if ((bytes[cell >> 3] >> (~cell & 7)) & 1) this.reversal(cellAt, SILENCE);
        platter.cell = cell + 1 === length ? 0 : cell + 1;
        platter.cellAt = cellAt + platter.cellTime;
      } else if (this.shiftAt <= this.noiseAt) {
        if (this.shiftAt > now) return;
        this.shift();
      } else {
        if (this.noiseAt > now) return;
        this.noise = (this.noise * 75 + 74) % 65537;
        this.reversal(this.noiseAt, NOISE_GAP.least + ((this.noise >> 4) % NOISE_GAP.spread));
      }
    }
  }

  private reversal(time: number, quiet: number): void {
    this.shiftAt = time + this.bitTime / 2;
    this.phase = 0;
    this.noiseAt = time + quiet;
  }

  private shift(): void {
    const time = this.shiftAt;
    const wasSync = this.bits === SYNC;
    this.bits = ((this.bits << 1) & SYNC) | (this.phase === 0 ? 1 : 0);
    this.phase = (this.phase + 1) & 3;
    this.shiftAt = time + this.bitTime;
    if (this.bits === SYNC) this.bitCount = 0;
    else if (++this.bitCount === 8) this.finishByte(time, this.bits & 0xff);
    if (wasSync && this.bits !== SYNC) this.listener.syncEnded(time);
  }

  private finishByte(time: number, outgoing: number, count = 1): void {
    this.bitCount = 0;
    this.outgoing = outgoing;
    this.listener.byteReady(time, this.bits & 0xff, count);
  }

  /** One or more bytes at once, with the very result of `read`, if the clock is in step and they are plain GCR. */
  private readPlain(now: number): boolean {
    const { platter, bitTime } = this;
    const { cell, cellTime, track } = platter;
    let { cellAt } = platter;
    this.quietUntil = 0;
    const lag = this.shiftAt - cellAt;
    const inStep = lag > 0.25 * cellTime && lag < 0.75 * cellTime && Math.abs(bitTime - cellTime) < 0.06 * cellTime;
    if (!inStep || this.phase === 0 || this.noiseAt < cellAt + (3.5 - this.phase) * cellTime) return false;
    if (cell + 8 >= track.length || this.bits === SYNC) return false;
    let window = (this.bits << 8) | bitsAt(track, cell, 8);
    if (!isPlain(window)) return false;
    // A plain byte leaves the clock in step, so of those that are surely over by now only the bits need a look.
    let count = 1;
    for (let end = cellAt + 18 * cellTime; end < now && cell + count * 8 + 8 < track.length; end += 8 * cellTime) {
      const next = ((window & SYNC) << 8) | bitsAt(track, cell + count * 8, 8);
      if (!isPlain(next)) break;
      window = next;
      count++;
    }
    cellAt += (count - 1) * 8 * cellTime;
    const trailing = window & 1 ? 0 : window & 2 ? 1 : 2;
    const lastReversal = cellAt + (7 - trailing) * cellTime;
    const time = lastReversal + (trailing + 0.5) * bitTime;
    if (time > now) {
      this.quietUntil = time;
      return false;
    }
    platter.cell = cell + count * 8;
    platter.cellAt = cellAt + 8 * cellTime;
    this.bits = window & SYNC;
    this.phase = trailing + 1;
    this.shiftAt = time + bitTime;
    this.noiseAt = lastReversal + SILENCE;
    this.finishByte(time, window & 0xff, count);
    return true;
  }

  private write(now: number): void {
    const { platter, gate } = this;
    for (;;) {
      if (platter.cellAt <= this.shiftAt) {
        if (platter.cellAt > now) return;
        platter.cell = platter.cell + 1 === platter.track.length ? 0 : platter.cell + 1;
        platter.cellAt += platter.cellTime;
        gate.cellsPassed++;
        continue;
      }
      const time = this.shiftAt;
      if (time > now) return;
      const bit = this.outgoing >> 7;
      if (gate.open) gate.add(bit);
      this.outgoing = (this.outgoing << 1) & 0xff;
      this.bits = ((this.bits << 1) & 0xff) | bit;
      this.shiftAt = time + this.bitTime;
      if (++this.bitCount === 8) this.finishByte(time, this.listener.byteToWrite());
      if (gate.open && gate.isFull) {
        gate.end();
        gate.begin(this.zone);
      }
    }
  }
}
