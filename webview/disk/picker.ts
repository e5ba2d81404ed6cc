// A palette of every PETSCII code.
import { html, type TemplateResult } from 'lit';
import { hexByte } from '../../core/bytes';
import { byteToText, hexEscape, isShiftedLetter } from '../../core/petscii/text';
import { byteOfSymbol, petsciiToUnicode, screenCode } from '../../core/petscii/unicode';
import { glyphLine } from '../shared/glyphs';
import { clamp, cursorKeys, dispatch } from './keys';
import { state } from './state';

const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, i) => from + i);
/** Text, then graphics, then the control codes. The codes left out only repeat these. */
export const PICKS = [...range(0x20, 0x60), ...range(0xa0, 0xe0), ...range(0x00, 0x20), ...range(0x80, 0xa0)];

/** The shortest text that means this byte whatever stands around it. */
export function spelling(byte: number): string {
  const symbol = petsciiToUnicode([byte]);
  if (byteOfSymbol(symbol) === byte) return symbol;
  return isShiftedLetter(byte) ? hexEscape(byte) : byteToText(byte);
}

function moveFocus(event: KeyboardEvent): void {
  const grid = event.currentTarget as HTMLElement;
  const buttons = [...grid.querySelectorAll('button')];
  const columns = getComputedStyle(grid).gridTemplateColumns.split(' ').length;
  const at = buttons.indexOf(event.target as HTMLButtonElement);
  const move = (step: number): void => buttons[clamp(at + step, 0, buttons.length - 1)].focus();
  dispatch(event, cursorKeys({ ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns }, move));
}

/** The mouse leaves the keyboard where it is. */
export function picker(bytes: readonly number[], chosen: number, pick: (byte: number) => void): TemplateResult {
  return html`<div
    class="picker"
    role="group"
    aria-label="PETSCII characters"
    @keydown=${moveFocus}
    @mousedown=${(event: Event) => event.preventDefault()}
  >
    ${bytes.map(
      (byte) =>
        html`<button
          class=${byte === chosen ? 'chosen' : ''}
          title="${hexByte(byte)} ${spelling(byte)}"
          tabindex=${byte === chosen ? 0 : -1}
          @click=${() => pick(byte)}
        >
          ${glyphLine([screenCode(byte)], state.charset)}
        </button>`,
    )}
  </div>`;
}
