// Small pieces that several views use.
import { html, nothing, type TemplateResult } from 'lit';
import type { Disk } from '../../../core/disk/disk';
import type { Place } from '../../../core/disk/dos/layout';
import { blockText } from '../../../core/disk/geometry';
import { clamp, cursorKeys, dispatch } from '../keys';
import { openPlace } from '../state';

/** A link that shows a place in the sector view. */
export function placeLink(
  disk: Disk,
  place: Place,
  options: { label?: string; tabStop?: boolean } = {},
): TemplateResult {
  const open = (event: Event): void => {
    event.stopPropagation();
    openPlace(disk, place);
  };
  return html`<button class="link" tabindex=${options.tabStop === false ? -1 : 0} @click=${open}>
    ${options.label ?? blockText(place.block)}
  </button>`;
}

/** Lets the arrow keys move among the buttons of a long list, so that Tab can pass it in one step. */
export function moveAmongButtons(event: KeyboardEvent): void {
  const buttons = [...(event.currentTarget as Element).querySelectorAll('button')];
  const at = buttons.indexOf(event.target as HTMLButtonElement);
  const steps = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1, Home: -Infinity, End: Infinity };
  if (at >= 0)
    dispatch(
      event,
      cursorKeys(steps, (step) => buttons[clamp(at + step, 0, buttons.length - 1)].focus()),
    );
}

/** A row of a list of facts, if it has a value. */
export function fact(name: string, value: unknown): TemplateResult | typeof nothing {
  return value
    ? html`<dt class="muted">${name}</dt>
        <dd>${value}</dd>`
    : nothing;
}
