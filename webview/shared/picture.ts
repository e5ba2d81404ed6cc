import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { ref } from 'lit/directives/ref.js';
import type { IndexedPicture } from '../../core/png';

function paint(canvas: HTMLCanvasElement, { width, height, pixels, palette }: IndexedPicture): void {
  const image = new ImageData(width, height);
  const view = new DataView(image.data.buffer);
  for (let at = 0; at < pixels.length; at++) view.setUint32(at * 4, (palette[pixels[at]] << 8) | 0xff);
  Object.assign(canvas, { width, height });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
}

/** A picture with square pixels. Its size is in the CSS variables --width and --height, for the page to scale it by. */
export function pictureCanvas(picture: IndexedPicture, label: string): unknown {
  const painted = (canvas?: Element): void => canvas && paint(canvas as HTMLCanvasElement, picture);
  const style = `--width: ${picture.width}; --height: ${picture.height}`;
  return guard(
    [picture],
    (): TemplateResult => html`<canvas role="img" aria-label=${label} .style=${style} ${ref(painted)}></canvas>`,
  );
}
