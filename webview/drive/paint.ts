// Draws a time line on a canvas.
import { ATN, CLK, DATA } from '../../core/machine/bus/lines';
import type { Edge, HeadEvent, Sample, Timeline } from '../../core/workbench/debug/trace/types';
import { duration, rulerStep } from './times';

export const GUTTER = 62;
const LANE = 27;
const RULER = 20;
const LANES = ['ATN', 'CLK', 'DATA', 'Bytes', 'C64 reads', 'Drive reads', 'Head', ''] as const;
export const HEIGHT = RULER + LANES.length * LANE - LANE / 3;
export const LINES = [ATN, CLK, DATA];

/** What is on show, and what the user has marked. */
export interface View {
  from: number;
  span: number;
  chosen?: Edge;
  measure?: readonly [number, number];
}

/** The lines that a device holds low from an edge on. The computer is unit 0. */
export const pullsOf = ({ computer, drive, devices }: Edge, unit: number): number =>
  unit === 0 ? computer : (devices?.[unit] ?? drive);

/** The lane at a height: 0 to 2 are the lines. */
export const laneAt = (y: number): number => Math.floor((y - RULER) / LANE);

class Painter {
  private readonly style: CSSStyleDeclaration;

  constructor(
    private readonly pen: CanvasRenderingContext2D,
    private readonly width: number,
    private readonly view: View,
  ) {
    this.style = getComputedStyle(pen.canvas);
    pen.font = `11px ${this.style.fontFamily}`;
    pen.textBaseline = 'middle';
  }

  paint(timeline: Timeline): void {
    const { pen, view } = this;
    LANES.forEach((name, lane) => this.text(name, 0, this.top(lane) + LANE / 2, 'muted'));
    pen.save();
    pen.beginPath();
    pen.rect(GUTTER, 0, this.width, HEIGHT);
    pen.clip();
    this.ruler(timeline.now);
    LINES.forEach((line, lane) => this.line(timeline, line, lane));
    for (const { from, to, text, isCommand } of timeline.bytes)
      this.box(3, from, to, text, isCommand ? 'computer' : 'text');
    this.samples(
      timeline.samples.filter(({ side }) => side === 'c64'),
      4,
      'computer',
    );
    this.samples(
      timeline.samples.filter(({ side }) => side !== 'c64'),
      5,
      `unit-${timeline.device}`,
    );
    for (const event of timeline.head) this.headEvent(event);
    for (const { late, time } of timeline.edges)
      if (late !== undefined)
        this.fill('late', 0.3, this.x(time - late), RULER, Math.max(2, this.x(time) - this.x(time - late)), 5 * LANE);
    this.fill('now', 1, this.x(timeline.now) - 1, RULER - 4, 2, HEIGHT);
    if (view.chosen) this.fill('focus', 1, this.x(view.chosen.time) - 1, RULER, 2, 3 * LANE);
    if (view.measure)
      this.fill('focus', 0.2, this.x(view.measure[0]), 0, this.x(view.measure[1]) - this.x(view.measure[0]), HEIGHT);
    pen.restore();
  }

  private x(time: number): number {
    return Math.min(
      Math.max(GUTTER + ((time - this.view.from) / this.view.span) * (this.width - GUTTER), -10),
      this.width + 10,
    );
  }

  private top(lane: number): number {
    return RULER + lane * LANE;
  }

  private colour(name: string): string {
    return this.style.getPropertyValue(`--${name}`);
  }

  private fill(colour: string, alpha: number, x: number, y: number, width: number, height: number): void {
    Object.assign(this.pen, { fillStyle: this.colour(colour), globalAlpha: alpha }).fillRect(x, y, width, height);
  }

  private text(text: string, x: number, y: number, colour = 'text'): void {
    Object.assign(this.pen, { fillStyle: this.colour(colour), globalAlpha: 1 }).fillText(text, x, y);
  }

  /** Its marks count from where the machine stands. */
  private ruler(now: number): void {
    const { from, span } = this.view;
    const step = rulerStep((span * 80) / (this.width - GUTTER));
    const zero = Math.abs(now - from) < 200 * span ? now : Math.floor(from / step) * step;
    for (let time = zero + Math.ceil((from - zero) / step) * step; time < from + span; time += step) {
      this.fill('text', 0.12, this.x(time), RULER - 4, 1, HEIGHT);
      this.text(
        time === now ? 'now' : `${time > zero ? '+' : ''}${duration(time - zero)}`,
        this.x(time) + 3,
        RULER / 2 - 1,
        'muted',
      );
    }
  }

  /** The level as a trace. Where it is low, each device that pulls has a band, the computer's at the top. */
  private line({ edges, to, devices }: Timeline, line: number, lane: number): void {
    const { pen } = this;
    const [high, low] = [this.top(lane) + 5.5, this.top(lane + 1) - 5.5];
    const band = (low - high) / (devices.length + 1);
    const trace = new Path2D();
    edges.forEach((edge, index) => {
      const { time, computer, drive } = edge;
      const [left, right] = [this.x(time), this.x(edges[index + 1]?.time ?? to)];
      if (computer & line) this.fill('computer', 0.55, left, high, right - left, band);
      devices.forEach((unit, at) => {
        if (pullsOf(edge, unit) & line)
          this.fill(`unit-${unit}`, 0.65, left, high + band * (at + 1), right - left, band);
      });
      const y = (computer | drive) & line ? low : high;
      trace.lineTo(left, y);
      trace.lineTo(right, y);
    });
    Object.assign(pen, { strokeStyle: this.colour('text'), globalAlpha: 1, lineWidth: 1.25 }).stroke(trace);
  }

  private box(lane: number, from: number, to: number, text: string, colour: string, alpha = 0.22): void {
    const [left, right] = [Math.max(this.x(from), GUTTER), Math.min(this.x(to), this.width)];
    if (right < GUTTER) return;
    this.fill(colour, alpha, left, this.top(lane) + 5, Math.max(right - left, 1), LANE - 10);
    const { width } = this.pen.measureText(text);
    if (width + 6 < right - left) this.text(text, (left + right - width) / 2, this.top(lane) + LANE / 2);
  }

  private samples(samples: readonly Sample[], lane: number, colour: string): void {
    samples.forEach(({ time, until, setup = Infinity, hold = Infinity, missed }, index) => {
      if (until !== undefined) return this.box(lane, time, until, 'waits', colour);
      const [x, room] = [this.x(time), this.x(samples[index + 1]?.time ?? Infinity) - this.x(time)];
      this.fill(missed ? 'late' : colour, 1, x - 1, this.top(lane) + 6, 2, LANE - 12);
      if (room < 28) return;
      this.fill(missed ? 'late' : colour, 0.5, x - 0.5, RULER + LANE, 1, 2 * LANE);
      const margin = missed ? -hold : Math.min(setup, hold);
      if (margin < Infinity) this.text(margin.toFixed(1), x + 4, this.top(lane) + LANE / 2, missed ? 'late' : 'muted');
    });
  }

  private headEvent({ kind, from, to, text, taken = 0 }: HeadEvent): void {
    if (kind === 'wait') return this.box(6.7, from, to, text, 'text', 0.08);
    if (kind === 'missed' || kind === 'step') {
      this.fill(kind === 'missed' ? 'late' : 'drive', 1, this.x(from) - 1, this.top(6) + 2, 2, LANE - 4);
      return this.view.span < 50_000 ? this.text(text, this.x(from) + 4, this.top(7) + 4, 'muted') : undefined;
    }
    const colour = { sync: 'text', header: 'now', data: taken > 16 ? 'read' : 'text', write: 'written' }[kind];
    this.box(
      6,
      from,
      to,
      kind === 'header' ? `header ${text}` : text,
      colour,
      kind === 'data' && taken <= 16 ? 0.12 : 0.5,
    );
  }
}

export function paint(canvas: HTMLCanvasElement, view: View, timeline?: Timeline): void {
  const [width, scale] = [canvas.clientWidth, window.devicePixelRatio];
  Object.assign(canvas, { width: width * scale, height: HEIGHT * scale });
  const pen = canvas.getContext('2d');
  if (!pen || !timeline || width <= GUTTER) return;
  pen.scale(scale, scale);
  new Painter(pen, width, view).paint(timeline);
}
