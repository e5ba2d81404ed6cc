// Draws a stretch of the whole run on a canvas.
import type { RunStrip } from '../../core/workbench/debug/requests';
import { GUTTER } from './paint';
import { duration, rulerStep } from './times';

const LANES = {
  ruler: [0, 16],
  Screen: [16, 44],
  Loads: [62, 15],
  Track: [80, 62],
  Motor: [145, 7],
  Bus: [155, 16],
} as const;
export const STRIP_HEIGHT = 173;
const TRACKS = 41;

export interface StripView {
  readonly from: number;
  readonly span: number;
  /** Where the machine stands, and the stretch that the analyser shows. */
  readonly now: number;
  readonly analysed: { readonly from: number; readonly span: number };
}

export const isInLoads = (y: number): boolean => y >= LANES.Loads[0] && y < LANES.Loads[0] + LANES.Loads[1];

export function paintStrip(
  canvas: HTMLCanvasElement,
  view: StripView,
  strip: RunStrip | undefined,
  pictures: ReadonlyMap<number, ImageBitmap>,
): void {
  const [width, scale] = [canvas.clientWidth, window.devicePixelRatio];
  Object.assign(canvas, { width: width * scale, height: STRIP_HEIGHT * scale });
  const pen = canvas.getContext('2d');
  if (!pen || !strip || width <= GUTTER) return;
  const style = getComputedStyle(canvas);
  const x = (time: number): number =>
    Math.min(Math.max(GUTTER + ((time - view.from) / view.span) * (width - GUTTER), -100), width + 100);
  const ink = (colour: string, alpha = 1): CanvasRenderingContext2D =>
    Object.assign(pen, { fillStyle: style.getPropertyValue(`--${colour}`), globalAlpha: alpha });
  const bar = (colour: string, alpha: number, from: number, to: number, top: number, height: number): void =>
    ink(colour, alpha).fillRect(x(from), top, Math.max(x(to) - x(from), 1), height);
  const trackY = (track: number): number => LANES.Track[0] + ((track - 1) / TRACKS) * LANES.Track[1];
  pen.scale(scale, scale);
  Object.assign(pen, { font: `11px ${style.fontFamily}`, textBaseline: 'middle' });
  for (const [name, [top, height]] of Object.entries(LANES).slice(1)) ink('muted').fillText(name, 0, top + height / 2);
  for (const track of [1, 18, 35]) ink('muted').fillText(String(track), GUTTER - 18, trackY(track) + 3);
  pen.beginPath();
  pen.rect(GUTTER, 0, width, STRIP_HEIGHT);
  pen.clip();

  const step = rulerStep((view.span * 90) / (width - GUTTER));
  for (let time = Math.ceil(view.from / step) * step; time < view.from + view.span; time += step) {
    bar('text', 0.12, time, time, LANES.ruler[1] - 4, STRIP_HEIGHT);
    ink('muted').fillText(
      step < 1000 ? `${(time / 1e6).toFixed(6)} s` : duration(time),
      x(time) + 3,
      LANES.ruler[1] / 2,
    );
  }
  let free = -Infinity;
  for (const { time } of strip.pictures) {
    const picture = pictures.get(time);
    const wide = picture ? (picture.width * LANES.Screen[1]) / picture.height : 0;
    if (!picture || x(time) < free) continue;
    pen.globalAlpha = 1;
    pen.drawImage(picture, x(time), LANES.Screen[0], wide, LANES.Screen[1]);
    free = x(time) + wide + 2;
  }
  strip.loads.forEach(({ start, length, device }, index) => {
    bar(`unit-${device}`, 0.5, start, start + length, ...LANES.Loads);
    if (x(start + length) - x(start) > 18)
      ink('text').fillText(String(index + 1), Math.max(x(start), GUTTER) + 3, LANES.Loads[0] + 8);
  });
  strip.steps.forEach(({ time, track }, at) =>
    bar('text', 0.6, time, strip.steps.at(at + 1)?.time ?? strip.known, trackY(track) + 1, 1),
  );
  for (const { time, end, track, written } of strip.sectors)
    bar(written ? 'written' : 'read', 1, time, end, trackY(track) - 1, 5);
  strip.motor.forEach(
    ({ time, on }, at) => on && bar('text', 0.4, time, strip.motor.at(at + 1)?.time ?? strip.known, ...LANES.Motor),
  );
  const part = (strip.to - strip.from) / strip.traffic.length;
  strip.traffic.forEach((count, at) => {
    const height = Math.min(LANES.Bus[1], 2 + Math.sqrt(count));
    if (count > 0)
      bar(
        'computer',
        0.8,
        strip.from + at * part,
        strip.from + (at + 1) * part,
        LANES.Bus[0] + LANES.Bus[1] - height,
        height,
      );
  });
  for (const time of strip.swaps) {
    bar('written', 1, time, time, LANES.Loads[0], STRIP_HEIGHT);
    ink('written').fillText('swap', x(time) + 3, LANES.Track[0] + 6);
  }
  bar('focus', 0.25, view.analysed.from, view.analysed.from + view.analysed.span, LANES.Loads[0], STRIP_HEIGHT);
  ink('now').fillRect(x(view.now) - 1, LANES.ruler[1] - 4, 2, STRIP_HEIGHT);
}
