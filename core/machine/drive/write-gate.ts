// What the head has written since it was switched on. It joins the track when the head goes off or has gone right round.
import { bitAt, setBit, spliceTrack, type Surface, type Track } from '../../disk/gcr/track';
import { BLANK_TRACKS, type Platter } from './platter';

/** As many bits as a G64 may have on a track. */
const CAPACITY = 96_000;
/** A count of cells and a count of bits over the same time can differ by this much through rounding alone. */
const ROUNDING = 2;

export class WriteGate {
  open = false;
  /** The cell at which the writing began, and how many have passed since. */
  start = 0;
  cellsPassed = 0;
  private count = 0;
  private zone = 0;
  private readonly bits = new Uint8Array(CAPACITY / 8);

  constructor(private readonly platter: Platter) {}

  get isFull(): boolean {
    return this.count === CAPACITY || this.cellsPassed >= this.platter.track.length;
  }

  /** The disk, with what is being written. */
  get surface(): Surface | undefined {
    const { surface, halfTrack } = this.platter;
    return this.open && this.count > 0 ? surface?.map((old, at) => (at === halfTrack ? this.spliced() : old)) : surface;
  }

  begin(zone: number): void {
    const { platter } = this;
    if (!platter.surface?.[platter.halfTrack]) platter.follow(BLANK_TRACKS[zone]);
    this.open = true;
    this.start = platter.cell;
    this.cellsPassed = this.count = 0;
    this.zone = zone;
  }

  add(bit: number): void {
    setBit(this.bits, this.count++, bit);
  }

  end(): void {
    const { platter } = this;
    const { track, surface } = platter;
    platter.surface = this.surface;
    this.open = false;
    const written = platter.surface?.[platter.halfTrack];
    if (!written || platter.surface === surface) return;
    platter.follow(written);
    platter.cell = (Math.floor((this.start * written.length) / track.length) + this.count) % written.length;
  }

  /** Bits at another density than the track's take the place of the cells that passed, and change its length. */
  private spliced(): Track {
    const { track } = this.platter;
    const passed = Math.abs(this.cellsPassed - this.count) <= ROUNDING ? this.count : this.cellsPassed;
    const replaced = Math.min(Math.max(passed, track.length + this.count - CAPACITY), track.length);
    const source = { bytes: this.bits, length: CAPACITY, zone: this.zone };
    const spliced = spliceTrack(track, this.start, replaced, this.count, (index) => bitAt(source, index));
    return replaced > track.length / 2 ? { ...spliced, zone: this.zone } : spliced;
  }
}
