// Draws C64 characters as SVG in the current colour, at the height of the CSS variable --glyph.
import { html, type TemplateResult } from 'lit';
import { glyph } from '../../core/petscii/glyphs/glyphs';
import type { Charset } from '../../core/petscii/unicode';

const outlines: Record<Charset, string[]> = { upper: [], lower: [] };

/** The set pixels of a one-bit picture as a path, relative to its top left corner. */
export function bitmapPath(rows: ArrayLike<number>, width: number): string {
  let path = '';
  let [penX, penY] = [0, 0];
  for (let y = 0; y < rows.length; y++) {
    for (const run of rows[y].toString(2).padStart(width, '0').matchAll(/1+/g)) {
      path += `m${run.index - penX} ${y - penY}h${run[0].length}v1h-${run[0].length}z`;
      [penX, penY] = [run.index, y];
    }
  }
  return path;
}

/** One line of screen codes. It is a picture: whoever shows it supplies the text for screen readers. */
export function glyphLine(screenCodes: ArrayLike<number>, charset: Charset): TemplateResult {
  const path = Array.from(
    screenCodes,
    (code, column) => `M${column * 8} 0${(outlines[charset][code] ??= bitmapPath(glyph(code, charset), 8))}`,
  ).join('');
  return html`<svg class="glyphs" viewBox="0 0 ${Math.max(1, screenCodes.length) * 8} 8" aria-hidden="true">
    <path d=${path}></path>
  </svg>`;
}

/** Keeps the CSS variable --pixel at the size of one of the screen's own, so that glyphs can be whole multiples. */
export function trackPixelSize(): void {
  document.documentElement.style.setProperty('--pixel', `${1 / devicePixelRatio}px`);
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', trackPixelSize, { once: true });
}
