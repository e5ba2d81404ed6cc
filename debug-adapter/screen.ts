// Sends the C64's picture to a client that watches it, and says how fast the machine should run meanwhile.
import { performance } from 'node:perf_hooks';
import { sameBytes } from '../core/bytes';
import { frameAsPng, Painter, type Frame } from '../core/machine/c64/vic/painter';
import type { ScreenFrame } from '../core/workbench/debug/requests';
import type { Session } from '../core/workbench/debug/session';
import { frameCycles, pictureOf } from '../core/workbench/debug/trace/picture';
import type { Client } from './client';

/** In warp, a frame is painted this often. The speed is measured over the longer time. */
const WARP_FRAME_MS = 80;
const SPEED_MS = 1000;
/** A held key would repeat wildly in warp, so a load does not warp this soon after one. */
const KEY_MS = 300;

export class Screen {
  watching = false;
  private warp = false;
  private painter?: Painter;
  private painted = 0;
  private sent?: Frame;
  private sentAt = 0;
  private keyAt = -Infinity;
  private speed = { since: 0, cycles: 0, value: 1 };

  constructor(
    private readonly session: Session,
    private readonly client: Client,
    /** It warps up to this cycle. */
    private readonly hurriesUntil = 0,
  ) {}

  get keepsRealTime(): boolean {
    return this.watching && !this.warp && !this.loads && this.session.cycles >= this.hurriesUntil;
  }

  private get loads(): boolean {
    return this.session.rig.onlyLoads && performance.now() - this.keyAt > KEY_MS;
  }

  watch(watching: boolean, warp: boolean): void {
    this.watching = watching && this.session.rig.c64 !== undefined;
    this.warp = warp;
    this.sent = undefined;
    this.prepare();
  }

  noteKey(): void {
    this.keyAt = performance.now();
  }

  /** Before the machine runs a piece. */
  prepare(): void {
    const { session, keepsRealTime } = this;
    const { c64 } = session.rig;
    if (!c64) return;
    const paints = keepsRealTime || (this.watching && performance.now() - this.sentAt > WARP_FRAME_MS);
    session.pieceCycles = paints ? frameCycles(c64) : Infinity;
    if (paints !== (c64.vic.pipeline.painter !== undefined))
      c64.setPainter(paints ? (this.painter ??= new Painter(c64.timing)) : undefined);
  }

  /** After the machine has run a piece. */
  ran(): void {
    const { painter, session, speed } = this;
    if (!this.watching || !painter || painter.frames === this.painted) return;
    const now = (this.sentAt = performance.now());
    this.painted = painter.frames;
    const isDue = now - speed.since > SPEED_MS;
    if (isDue)
      this.speed = {
        since: now,
        cycles: session.cycles,
        value: (session.cycles - speed.cycles) / 1000 / (now - speed.since),
      };
    this.send(painter.frame, { speed: this.speed.value, loading: !this.warp && this.loads }, isDue);
  }

  started(): void {
    this.speed = { since: performance.now(), cycles: this.session.cycles, value: 1 };
    if (this.watching) this.client.sendCustom('halftrack/frame', { speed: 1 });
  }

  /** The machine stands, perhaps at another moment than before. */
  stopped(): void {
    if (!this.watching) return;
    const { soFar, beam } = pictureOf(this.session);
    this.send(soFar, { beam }, true);
  }

  private send(frame: Frame, more: ScreenFrame, always: boolean): void {
    const isNew = !this.sent || !sameBytes(frame.pixels, this.sent.pixels);
    this.sent = frame;
    const png = isNew ? Buffer.from(frameAsPng(frame, true)).toString('base64') : undefined;
    if (isNew || always) this.client.sendCustom('halftrack/frame', { png, ...more });
  }
}
