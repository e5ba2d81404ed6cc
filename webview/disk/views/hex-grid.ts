// A sector's bytes, in hexadecimal and as PETSCII. Typing in either changes the disk.
import { html, type TemplateResult } from 'lit';
import { hex } from '../../../core/bytes';
import type { Disk } from '../../../core/disk/disk';
import { SECTOR_SIZE } from '../../../core/disk/geometry';
import type { SectorField } from '../../../core/disk/inspect/fields';
import { screenCode } from '../../../core/petscii/unicode';
import { glyphLine } from '../../shared/glyphs';
import { byteOfKey, clamp, consume, cursorKeys, dispatch, menuContext, typedCharacter } from '../keys';
import { jump, post, run, select, state, update } from '../state';

const ROW = 16;
const SIXTEEN = Array.from({ length: ROW }, (_, i) => i);

/** The end of the selection that stays put while it is extended. */
let anchor = 0;

export function fieldAt(fields: readonly SectorField[], offset: number): SectorField | undefined {
  return fields.find((field) => offset >= field.offset && offset < field.offset + field.length);
}

function cursor(): number {
  const { offset, length } = state.selection;
  return anchor === offset + length - 1 ? offset : offset + length - 1;
}

function moveTo(to: number, extend: boolean): void {
  const { offset, length } = state.selection;
  const at = clamp(to, 0, SECTOR_SIZE - 1);
  anchor = !extend ? at : cursor() === offset ? offset + length - 1 : offset;
  select({ offset: Math.min(anchor, at), length: Math.abs(anchor - at) + 1 });
}

function write(byte: number): void {
  const { block, offset } = state.selection;
  post({ type: 'write', block, offset, bytes: Uint8Array.of(byte), continues: state.typing });
  moveTo(offset + 1, false);
  state.typing = true;
}

function typeHex(key: string): boolean {
  if (!/^[0-9a-f]$/i.test(key)) return false;
  const digit = parseInt(key, 16);
  if (state.nibble === undefined) update({ nibble: digit });
  else write(state.nibble * 16 + digit);
  return true;
}

function typeCharacter(key: string): boolean {
  const byte = byteOfKey(key, state.charset);
  if (byte !== undefined) write(byte);
  return byte !== undefined;
}

function follow(disk: Disk, fields: readonly SectorField[]): void {
  const block = fieldAt(fields, state.selection.offset)?.link;
  if (block) jump(disk, { block, offset: 0 });
}

/** Goes to the sector before or after in the image. */
export function turnPage({ geometry }: Disk, step: number): void {
  select({ block: geometry.blocks[clamp(geometry.index(state.selection.block) + step, 0, geometry.sectorCount - 1)] });
}

export function hexGrid(disk: Disk, fields: readonly SectorField[]): TemplateResult {
  const { block, offset, length } = state.selection;
  const bytes = disk.sector(block);
  const marks = Array.from(bytes, (byte, at) => {
    const field = fieldAt(fields, at);
    const shade = field && (field.link ? 'is-link' : fields.indexOf(field) % 2 ? 'odd-field' : 'even-field');
    return [shade, byte === 0 && 'zero', at >= offset && at < offset + length && 'selected'].filter(Boolean).join(' ');
  });
  const onKey = (event: KeyboardEvent, type: (key: string) => boolean): void => {
    const column = cursor() % ROW;
    const steps = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -ROW, ArrowDown: ROW, Home: -column, End: ROW - 1 - column };
    const handled = dispatch(event, {
      ...cursorKeys(steps, (step, extend) => moveTo(cursor() + step, extend)),
      PageUp: () => turnPage(disk, -1),
      PageDown: () => turnPage(disk, 1),
      Enter: () => follow(disk, fields),
      Escape: () => moveTo(cursor(), false),
      'Ctrl+a': () => select({ offset: 0, length: SECTOR_SIZE }),
      'Ctrl+c': () => run('copyBytes'),
      'Ctrl+v': () => run('pasteBytes'),
    });
    const typed = typedCharacter(event);
    if (!handled && typed && type(typed)) consume(event);
  };
  const onMouse = (event: MouseEvent): void => {
    const at = Number((event.target as Element).closest<HTMLElement>('[data-offset]')?.dataset.offset);
    if (Number.isNaN(at)) return;
    if (event.buttons === 1) moveTo(at, event.shiftKey || event.type === 'mouseover');
    else if (event.type === 'mousedown' && (at < offset || at >= offset + length)) moveTo(at, false);
  };
  const side = (name: string, type: (key: string) => boolean, content: (at: number) => unknown): TemplateResult =>
    html`<div
      class="bytes ${name.toLowerCase()}"
      tabindex="0"
      role="application"
      aria-label="${name} bytes. Type to change them; Enter follows a link."
      @keydown=${(event: KeyboardEvent) => onKey(event, type)}
      @mousedown=${onMouse}
      @mouseover=${onMouse}
      @dblclick=${() => follow(disk, fields)}
    >
      ${marks.map((mark, at) => html`<span class=${mark} data-offset=${at}>${content(at)}</span>`)}
    </div>`;
  const digits = (at: number): string =>
    at === offset && state.nibble !== undefined ? `${hex(state.nibble, 1)}_` : hex(bytes[at]);
  return html`<div class="hex-grid mono" data-vscode-context=${menuContext('sector')}>
    <div class="hex-side">
      <div class="offsets muted" aria-hidden="true">${SIXTEEN.map((row) => html`<span>${hex(row * ROW)}</span>`)}</div>
      ${side('Hex', typeHex, digits)}
    </div>
    ${side('PETSCII', typeCharacter, (at) => glyphLine([screenCode(bytes[at])], state.charset))}
  </div>`;
}
