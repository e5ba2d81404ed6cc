// The picture, as large as there is room for, with sharp pixels of even size.
//
// The canvas holds it at the next whole multiple above its size on the screen, and the browser shrinks that smoothly.
import type { Beam } from '../../core/workbench/debug/trace/picture';
import { bitmapOf } from '../shared/png';

export class Monitor {
  readonly canvas = document.createElement('canvas');
  readonly element = Object.assign(document.createElement('div'), { className: 'monitor' });
  beam?: Beam;
  private picture?: ImageBitmap;

  constructor() {
    Object.assign(this.canvas, {
      tabIndex: 0,
      role: 'application',
      ariaLabel: "The C64's screen. It takes the keyboard.",
    });
    this.element.append(this.canvas);
    new ResizeObserver(() => this.paint()).observe(this.element);
  }

  /** Takes a PNG in Base64. */
  async show(png: string): Promise<void> {
    const picture = await bitmapOf(png);
    this.picture?.close();
    this.picture = picture;
  }

  paint(): void {
    const { canvas, element, picture, beam } = this;
    const { width, height } = picture ?? { width: 384, height: 272 };
    const fit = Math.min(element.clientWidth / width, element.clientHeight / height);
    const scale = Math.max(1, Math.ceil(fit * window.devicePixelRatio));
    if (canvas.width !== width * scale || canvas.height !== height * scale)
      Object.assign(canvas, { width: width * scale, height: height * scale });
    Object.assign(canvas.style, { width: `${Math.floor(width * fit)}px`, height: `${Math.floor(height * fit)}px` });
    const pen = canvas.getContext('2d', { alpha: false });
    if (!pen || !picture) return;
    pen.setTransform(scale, 0, 0, scale, 0, 0);
    pen.imageSmoothingEnabled = false;
    pen.drawImage(picture, 0, 0);
    if (!beam || beam.y >= height) return;
    // What the beam has not reached is of the frame before, and is dimmed.
    const x = Math.min(Math.max(beam.x, 0), width);
    pen.fillStyle = '#0005';
    pen.fillRect(x, beam.y, width, 1);
    pen.fillRect(0, beam.y + 1, width, height);
    for (const [colour, size] of [
      ['#000', 2],
      ['#ffe14d', 1],
    ] as const) {
      Object.assign(pen, { strokeStyle: colour, lineWidth: size });
      pen.strokeRect(x - 3.5, beam.y - 3, 7, 7);
    }
  }
}
