// The whole run from power-on: which stretch of it is on show, and what the mouse and the keys do with it.
import { html, type TemplateResult } from 'lit';
import type { RunStrip } from '../../core/workbench/debug/requests';
import { LONGEST_WINDOW } from '../../core/workbench/debug/trace/types';
import type { Filled } from '../../core/workbench/lab/loads';
import type { LoadSummary } from '../../core/workbench/lab/strip';
import type { Side } from '../../core/workbench/rig/side';
import { iconButton } from '../shared/controls';
import { bitmapOf } from '../shared/png';
import type { Analyser } from './analyser';
import { loadsTable } from './loads';
import type { FromDrivePage, LiveState } from './messages';
import { GUTTER } from './paint';
import { isInLoads, paintStrip, STRIP_HEIGHT } from './paint-strip';
import { duration } from './times';

const SHORTEST_SPAN = 10;
/** A drag travels at most this often, in milliseconds. */
const TRAVEL_MS = 150;

export class Strip {
  readonly canvas = document.createElement('canvas');
  /** What each load has filled, by its start. */
  readonly memory = new Map<number, readonly Filled[]>();
  /** With none, the whole run is on show however long it gets. */
  private window?: { from: number; span: number };
  private strip?: RunStrip;
  private state?: LiveState;
  private readonly pictures = new Map<number, ImageBitmap>();
  private asking: 'no' | 'yes' | 'again' = 'no';
  private travelledAt = 0;

  constructor(
    private readonly analyser: Analyser,
    private readonly post: (message: FromDrivePage) => void,
    private readonly redraw: () => void,
  ) {
    const { canvas } = this;
    Object.assign(canvas, { tabIndex: 0, role: 'application', className: 'strip' }).style.height = `${STRIP_HEIGHT}px`;
    canvas.ariaLabel = 'The whole run. Left and Right travel, Plus and Minus zoom, Home shows all of it.';
    canvas.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
    canvas.addEventListener('keydown', (event) => this.key(event));
    canvas.addEventListener('pointerdown', (event) => canvas.setPointerCapture(event.pointerId));
    canvas.addEventListener('pointermove', (event) => {
      if (event.buttons === 1 && event.timeStamp - this.travelledAt > TRAVEL_MS) this.point(event);
    });
    canvas.addEventListener('pointerup', (event) => this.point(event));
    new ResizeObserver(() => this.paint()).observe(canvas);
  }

  private get view(): { from: number; span: number } {
    return this.window ?? { from: 0, span: Math.max((this.state?.horizon ?? 0) * 1.03, 1e6) };
  }

  follow(state: LiveState | undefined): void {
    this.state = state;
    if (state) return this.ask();
    Object.assign(this, { strip: undefined, window: undefined, asking: 'no' });
    this.memory.clear();
    this.pictures.clear();
  }

  take(strip: RunStrip): void {
    const { state } = this;
    const again = this.asking === 'again' || (state !== undefined && !state.running && strip.known < state.horizon);
    if (strip.known < (this.strip?.known ?? 0)) this.pictures.clear();
    this.asking = 'no';
    this.strip = strip;
    const fresh = strip.pictures.filter(({ time }) => !this.pictures.has(time));
    void Promise.all(fresh.map(async ({ time, png }) => this.pictures.set(time, await bitmapOf(png)))).then(() =>
      this.paint(),
    );
    if (again) this.ask();
  }

  paint(): void {
    paintStrip(
      this.canvas,
      { ...this.view, now: this.state?.cycles ?? 0, analysed: this.analyser.view },
      this.strip,
      this.pictures,
    );
  }

  render(): TemplateResult {
    const command = (name: 'showRunOnDisk' | 'saveReport') => (): void =>
      this.post({ type: 'command', name, device: this.strip?.device ?? 8 });
    return html`<div class="toolbar">
        <h2>Whole run</h2>
        <span class="spacer"></span><span class="muted">${duration(Math.round(this.view.span))}</span>
        ${iconButton('zoom-in', 'Zoom Into the Run', () => this.zoom(0.25))}
        ${iconButton('zoom-out', 'Zoom Out of the Run', () => this.zoom(4))}
        ${iconButton('screen-full', 'Show the Whole Run', () => this.show(undefined))}
        ${iconButton('symbol-color', 'Colour the Disk by This Run', command('showRunOnDisk'))}
        ${iconButton('json', 'Save the Report', command('saveReport'))}
      </div>
      ${this.canvas}
      ${loadsTable(this.strip?.loads ?? [], this.memory, { post: this.post, goTo: (load) => this.goToLoad(load) })}`;
  }

  private ask(): void {
    const { from, span } = this.view;
    if (this.asking === 'no') this.post({ type: 'strip', from, to: from + span, device: this.analyser.device });
    this.asking = this.asking === 'no' ? 'yes' : 'again';
  }

  /** From where the analyser can show as much, it shows the same. */
  private show(window: Strip['window']): void {
    const horizon = this.state?.horizon ?? 0;
    this.window =
      window && window.span < horizon
        ? { span: window.span, from: Math.max(0, Math.min(window.from, horizon - window.span / 2)) }
        : undefined;
    if (this.window && this.window.span <= LONGEST_WINDOW / 4) this.analyser.show(this.window.from, this.window.span);
    this.ask();
    this.redraw();
  }

  private zoom(factor: number, around = this.state?.cycles ?? 0): void {
    const { from, span } = this.view;
    const time = Math.min(Math.max(around, from), from + span);
    const next = Math.max(span * factor, SHORTEST_SPAN);
    this.show({ from: time - ((time - from) * next) / span, span: next });
  }

  private timeAt(x: number): number {
    return this.view.from + ((x - GUTTER) / (this.canvas.clientWidth - GUTTER)) * this.view.span;
  }

  private travel(time: number, side: Side = 'drive'): void {
    this.post({ type: 'goTo', side, cycle: Math.round(Math.min(Math.max(time, 0), this.state?.horizon ?? 0)) });
  }

  private goToLoad({ start, device }: LoadSummary): void {
    // An edge or a step comes at the end of the instruction that makes it.
    this.travel(start - 1, device === this.state?.device ? 'drive' : `drive${device}`);
  }

  private point({ offsetX, offsetY, timeStamp, type }: PointerEvent): void {
    const time = this.timeAt(offsetX);
    const load = this.strip?.loads.find(({ start, length }) => time >= start && time < start + length);
    this.travelledAt = timeStamp;
    if (load && type === 'pointerup' && isInLoads(offsetY)) this.goToLoad(load);
    else if (offsetX >= GUTTER) this.travel(time);
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    const { deltaX, deltaY, offsetX } = event;
    if (Math.abs(deltaX) > Math.abs(deltaY)) this.show({ from: this.timeAt(GUTTER + deltaX), span: this.view.span });
    else this.zoom(2 ** (deltaY / 150), this.timeAt(offsetX));
  }

  private key(event: KeyboardEvent): void {
    const [now, stride] = [this.state?.cycles ?? 0, this.view.span / 40];
    const action = {
      ArrowLeft: () => this.travel(now - stride),
      ArrowRight: () => this.travel(now + stride),
      Home: () => this.show(undefined),
      '+': () => this.zoom(0.25),
      '=': () => this.zoom(0.25),
      '-': () => this.zoom(4),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    action();
  }
}
