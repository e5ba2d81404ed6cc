// The logic analyser: which stretch of time is on show, and what the mouse and the keys do with it.
import { html, nothing, type TemplateResult } from 'lit';
import { hexWord } from '../../core/bytes';
import { deviceName, LONGEST_WINDOW, type Edge, type Timeline } from '../../core/workbench/debug/trace/types';
import { iconButton } from '../shared/controls';
import type { FromDrivePage, LiveState } from './messages';
import { GUTTER, HEIGHT, laneAt, LINES, paint, pullsOf, type View } from './paint';
import { duration } from './times';

const SHORTEST_SPAN = 10;
const FIRST_SPAN = 200;
/** Where in the window the present, or the last edge, is put. */
const ANCHOR = 0.8;
/** How near, in pixels, a click must be to an edge. */
const REACH = 6;
const NAMES = ['ATN', 'CLK', 'DATA'];
const MOST_LISTED = 3;

export class Analyser {
  readonly canvas = document.createElement('canvas');
  readonly view: View = { from: 0, span: FIRST_SPAN };
  private timeline?: Timeline;
  private state?: LiveState;
  /** The drive whose reads and head are shown, if it is not the first. */
  device?: number;
  /** A request is out, and whether the window has moved since. */
  private asking: 'no' | 'yes' | 'again' = 'no';
  private drag?: { x: number; from: number; moved: boolean; measures: boolean };

  constructor(
    private readonly post: (message: FromDrivePage) => void,
    private readonly redraw: () => void,
  ) {
    const { canvas } = this;
    Object.assign(canvas, { tabIndex: 0, role: 'application' }).style.height = `${HEIGHT}px`;
    canvas.ariaLabel =
      'Logic analyser. Left and Right choose an edge, Enter goes to it, Plus and Minus zoom, Page Up and Page Down move.';
    canvas.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
    canvas.addEventListener('keydown', (event) => this.key(event));
    canvas.addEventListener('pointerdown', (event) => this.press(event));
    canvas.addEventListener('pointermove', (event) => this.move(event));
    canvas.addEventListener('pointerup', (event) => this.release(event));
    new ResizeObserver(() => this.paint()).observe(canvas);
  }

  /** The window stays where it is for as long as the present is in it. */
  follow(state: LiveState | undefined): void {
    const { from, span } = this.view;
    const moved = state?.cycles !== this.state?.cycles;
    this.state = state;
    if (!state) return void ((this.timeline = this.device = undefined), (this.asking = 'no'));
    if (moved && (state.cycles < from || state.cycles > from + span)) this.centre(state.cycles);
    else this.ask();
  }

  take(timeline: Timeline): void {
    const again = this.asking === 'again';
    this.asking = 'no';
    this.timeline = timeline;
    this.view.chosen = timeline.edges.find(({ time }) => time === this.view.chosen?.time);
    if (again) this.ask();
  }

  paint(): void {
    paint(this.canvas, this.view, this.timeline);
  }

  render(): TemplateResult {
    const { from, span } = this.view;
    const late =
      this.timeline?.edges.filter((edge) => edge.late !== undefined && edge.time >= from && edge.time <= from + span) ??
      [];
    return html`<div class="toolbar">
        <h2>Serial bus and head</h2>
        ${this.driveChoice()}
        <span class="spacer"></span><span class="muted">${duration(span)}</span>
        ${iconButton('zoom-in', 'Zoom In', () => this.zoom(0.5))}
        ${iconButton('zoom-out', 'Zoom Out', () => this.zoom(2))}
        ${iconButton('pulse', 'Go to the Last Activity on the Bus', () => this.centre(this.state?.lastEdge ?? 0))}
        ${iconButton('target', 'Go to Now', () => this.centre(this.state?.cycles ?? 0))}
        ${iconButton('export', 'Export as VCD', () => this.post({ type: 'export', from, to: from + span }))}
      </div>
      ${this.canvas}
      <div class="legend muted">
        <span class="lamp"><span class="key computer"></span>the computer pulls</span>
        ${this.timeline?.devices.map((unit) => html`<span class="lamp"><span class="key unit-${unit}"></span>${this.name(unit)} pulls</span>`)}
      </div>
      <p class="status holders">${this.holders()}</p>
      <p class="status" role="status">${this.status()}</p>
      ${late.slice(0, MOST_LISTED).map((edge) => html`<button class="link late" @click=${() => this.goTo(edge)}>${this.describe(edge)}</button>`)}
      ${late.length > MOST_LISTED ? html`<p class="muted">And ${late.length - MOST_LISTED} more late edges.</p>` : nothing}`;
  }

  private name(unit: number): string {
    return deviceName(unit, this.state?.devices.length ?? 1);
  }

  private driveChoice(): unknown {
    const { devices = [] } = this.state ?? {};
    const choose = ({ target }: Event): void => {
      this.device = Number((target as HTMLSelectElement).value);
      this.ask();
    };
    if (devices.length < 2) return nothing;
    return html`<select aria-label="The drive whose reads and head are shown" @change=${choose}>
      ${devices.map((device) => html`<option value=${device}>Drive ${device}</option>`)}
    </select>`;
  }

  /** Who holds each line where the machine stands, which is what to look at when a transfer hangs. */
  private holders(): string {
    const { timeline } = this;
    const edge = timeline?.edges.findLast(({ time }) => time <= timeline.now);
    if (!timeline || !edge || timeline.now > timeline.to + 1) return '';
    const held = LINES.flatMap((line, lane) => {
      const by = [0, ...timeline.devices].filter((unit) => pullsOf(edge, unit) & line).map((unit) => this.name(unit));
      return by.length > 0 ? [`${NAMES[lane]} is held by ${by.join(' and ')}`] : [];
    });
    return held.length > 0 ? `Now ${held.join('; ')}.` : 'Now no line is held.';
  }

  private status(): string {
    const { measure, chosen } = this.view;
    if (measure) return `Measured: ${duration(Math.abs(measure[1] - measure[0]))}.`;
    if (chosen)
      return chosen.late === undefined ? this.describe(chosen) : 'This edge came after the read that it was meant for.';
    return 'Click an edge to go to its instruction. Drag to move, Shift-drag to measure, and scroll to zoom. A number is a read’s margin in µs.';
  }

  private describe(edge: Edge): string {
    const lines = NAMES.filter((_, lane) => this.changes(edge, lane)).join(' and ') || 'A line';
    const { origin, late } = edge;
    const before = this.timeline?.edges[this.timeline.edges.indexOf(edge) - 1] ?? edge;
    const unit = [0, ...(this.timeline?.devices ?? [])].find((each) => pullsOf(edge, each) !== pullsOf(before, each));
    const who = origin?.side === 'c64' ? 'the C64' : this.name(unit ?? 0);
    const by = origin ? `${who} at ${hexWord(origin.address)}` : who;
    return `${lines} changed by ${by}${late === undefined ? '' : `, ${duration(late)} too late`}.`;
  }

  private changes(edge: Edge, lane: number): boolean {
    const before = this.timeline?.edges[this.timeline.edges.indexOf(edge) - 1];
    const units = [0, ...(this.timeline?.devices ?? [])];
    return before !== undefined && units.some((unit) => (pullsOf(edge, unit) ^ pullsOf(before, unit)) & LINES[lane]);
  }

  private ask(): void {
    const { from, span } = this.view;
    // A margin on both sides lets a drag go on until the answer comes.
    const margin = Math.min(span / 2, (LONGEST_WINDOW - span) / 2);
    if (this.asking === 'no')
      this.post({ type: 'window', from: from - margin, to: from + span + margin - 1, device: this.device });
    this.asking = this.asking === 'no' ? 'yes' : 'again';
  }

  show(from: number, span = this.view.span): void {
    Object.assign(this.view, { span, from: Math.max(0, Math.min(from, (this.state?.horizon ?? 0) - span / 10)) });
    this.ask();
    this.redraw();
  }

  private centre(time: number): void {
    this.show(time - this.view.span * ANCHOR);
  }

  private zoom(factor: number, around?: number): void {
    const { from, span, chosen } = this.view;
    const time = around ?? chosen?.time ?? from + span * ANCHOR;
    const next = Math.min(Math.max(span * factor, SHORTEST_SPAN), LONGEST_WINDOW);
    this.show(time - ((time - from) * next) / span, next);
  }

  private timeAt(x: number): number {
    return this.view.from + ((x - GUTTER) / (this.canvas.clientWidth - GUTTER)) * this.view.span;
  }

  private edgeAt({ offsetX, offsetY }: PointerEvent): Edge | undefined {
    const [time, lane] = [this.timeAt(offsetX), laneAt(offsetY)];
    const near =
      this.timeline?.edges.filter((edge) => Math.abs(edge.time - time) <= this.timeAt(offsetX + REACH) - time) ?? [];
    const own = near.filter((edge) => lane < 0 || lane >= LINES.length || this.changes(edge, lane));
    return own.sort((a, b) => Math.abs(a.time - time) - Math.abs(b.time - time)).at(0);
  }

  private goTo(edge: Edge | undefined): void {
    Object.assign(this.view, { chosen: edge, measure: undefined });
    if (edge) this.post({ type: 'goTo', side: edge.origin?.side ?? 'drive', cycle: edge.origin?.cycle ?? edge.time });
    this.redraw();
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    const { deltaX, deltaY, offsetX } = event;
    if (Math.abs(deltaX) > Math.abs(deltaY)) this.show(this.timeAt(GUTTER + deltaX));
    else this.zoom(2 ** (deltaY / 240), this.timeAt(offsetX));
  }

  private press(event: PointerEvent): void {
    this.canvas.setPointerCapture(event.pointerId);
    const from = event.shiftKey ? (this.edgeAt(event)?.time ?? this.timeAt(event.offsetX)) : this.view.from;
    this.drag = { x: event.offsetX, from, moved: false, measures: event.shiftKey };
  }

  private move(event: PointerEvent): void {
    const { drag, view } = this;
    if (!drag) return void (this.canvas.style.cursor = this.edgeAt(event) ? 'pointer' : '');
    drag.moved ||= Math.abs(event.offsetX - drag.x) > 3;
    if (!drag.moved) return;
    if (!drag.measures) return this.show(drag.from + this.timeAt(drag.x) - this.timeAt(event.offsetX));
    view.measure = [drag.from, this.edgeAt(event)?.time ?? this.timeAt(event.offsetX)];
    this.redraw();
  }

  private release(event: PointerEvent): void {
    if (this.drag?.moved === false) this.goTo(this.edgeAt(event));
    this.drag = undefined;
  }

  /** With Shift, it measures from the edge that was chosen first. */
  private choose(later: boolean, measures: boolean): void {
    const { view } = this;
    const edges = this.timeline?.edges.slice(1) ?? [];
    const time = view.chosen?.time ?? view.from + (later ? 0 : view.span);
    const edge = later ? edges.find((each) => each.time > time) : edges.findLast((each) => each.time < time);
    if (!edge) return;
    view.measure = measures ? [view.measure?.[0] ?? time, edge.time] : undefined;
    view.chosen = edge;
    if (edge.time < view.from || edge.time > view.from + view.span) this.show(edge.time - view.span / 2);
    this.redraw();
  }

  private key(event: KeyboardEvent): void {
    const { from, span, chosen } = this.view;
    const actions: Partial<Record<string, () => void>> = {
      ArrowLeft: () => this.choose(false, event.shiftKey),
      ArrowRight: () => this.choose(true, event.shiftKey),
      Enter: () => this.goTo(chosen),
      '+': () => this.zoom(0.5),
      '=': () => this.zoom(0.5),
      '-': () => this.zoom(2),
      PageUp: () => this.show(from - span / 2),
      PageDown: () => this.show(from + span / 2),
    };
    if (event.ctrlKey || event.metaKey || !actions[event.key]) return;
    event.preventDefault();
    actions[event.key]?.();
  }
}
