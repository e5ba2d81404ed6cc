// The bars between the panes. Each is dragged or moved with the arrow keys, and a double-click puts it back.
import { html, type TemplateResult } from 'lit';
import { clamp, cursorKeys, dispatch } from './keys';
import { state, update } from './state';

/** The least that is left of a pane, in pixels. */
const SMALLEST = 120;
const KEY_STEP = 20;

export function splitter(which: 'left' | 'top'): TemplateResult {
  const isUpright = which === 'left';
  /** `place` is on the page. The height is kept as a share, so that it follows the window. */
  const moveTo = (bar: Element, place: number): void => {
    const { x, y, width, height } = (bar.parentElement ?? bar).getBoundingClientRect();
    if (isUpright) update({ left: Math.round(clamp(place - x, SMALLEST, width - SMALLEST)) });
    else update({ top: (100 * clamp(place - y, SMALLEST / 2, height - SMALLEST / 2)) / height });
  };
  const onPointer = (event: PointerEvent): void => {
    const bar = event.currentTarget as Element;
    if (event.type === 'pointerdown') bar.setPointerCapture(event.pointerId);
    else if (bar.hasPointerCapture(event.pointerId)) moveTo(bar, isUpright ? event.clientX : event.clientY);
  };
  const onKey = (event: KeyboardEvent): void => {
    const bar = event.currentTarget as Element;
    const { x, y, width, height } = bar.getBoundingClientRect();
    const steps = {
      [isUpright ? 'ArrowLeft' : 'ArrowUp']: -KEY_STEP,
      [isUpright ? 'ArrowRight' : 'ArrowDown']: KEY_STEP,
    };
    dispatch(
      event,
      cursorKeys(steps, (step) => moveTo(bar, (isUpright ? x + width / 2 : y + height / 2) + step)),
    );
  };
  return html`<div
    class="splitter ${which}"
    role="separator"
    tabindex="0"
    aria-label=${isUpright ? 'Width of the directory' : 'Height of the upper pane'}
    aria-orientation=${isUpright ? 'vertical' : 'horizontal'}
    aria-valuenow=${Math.round(state[which] ?? 0)}
    @pointerdown=${onPointer}
    @pointermove=${onPointer}
    @keydown=${onKey}
    @dblclick=${() => update({ [which]: undefined })}
  ></div>`;
}
