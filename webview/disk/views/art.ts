// The directory as a grid to draw on. Each stroke is an edit of the disk, so undo and save work as everywhere.
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { isForShow, OBEYED } from '../../../core/disk/art';
import type { Disk } from '../../../core/disk/disk';
import type { DirectoryEntry } from '../../../core/disk/dos/directory';
import { NAME_LENGTH } from '../../../core/disk/dos/layout';
import { listedName } from '../../../core/disk/dos/listing';
import { asciiAsPetscii, nameText } from '../../../core/disk/dos/names';
import { textToPetscii } from '../../../core/petscii/text';
import { screenCode } from '../../../core/petscii/unicode';
import { button } from '../../shared/controls';
import { glyphLine } from '../../shared/glyphs';
import { byteOfKey, clamp, consume, cursorKeys, dispatch, menuContext, typedCharacter } from '../keys';
import type { FromDiskPage } from '../messages';
import { picker, PICKS } from '../picker';
import { currentEntry, post, run, selectEntries, state, update } from '../state';

const [SPACE, QUOTE, HORIZONTAL_LINE] = [0x20, 0x22, 0xc0];
const PALETTE = PICKS.filter((byte) => !OBEYED.includes(byte));
const PAGE = 16;

type Stroke = Omit<Extract<FromDiskPage, { type: 'art' }>, 'type' | 'position'>;

/** What the mouse paints with: the last character that was picked. */
let brush = HORIZONTAL_LINE;
/** The last stroke drew a cell, and the cursor has not been moved since, so the next one joins its undo step. */
let continues = false;
/** The row of the last line that was asked for, and how many entries there are with it. Earlier edits may come first. */
let expected: { row: number; count: number } | undefined;

const awaited = ({ entries }: Disk): typeof expected =>
  (expected = expected && entries.length < expected.count ? expected : undefined);

const cursor = (): { row: number; column: number } => state.art ?? { row: 0, column: 0 };

export function toggleArt(disk: Disk): void {
  const entry = currentEntry(disk);
  const row = entry ? disk.entries.indexOf(entry) : disk.entries.length;
  update({ art: state.art ? undefined : { row, column: 0 }, filter: undefined });
  document.querySelector<HTMLElement>('.art-grid, .listing [role=listbox]')?.focus();
}

/** The row after the last entry is where a new line starts. */
function moveTo(disk: Disk, row: number, column: number): void {
  continues = false;
  expected = undefined;
  state.art = { row: clamp(row, 0, disk.entries.length), column: clamp(column, 0, NAME_LENGTH - 1) };
  selectEntries(
    disk,
    disk.entries.slice(state.art.row, state.art.row + 1).map(({ slot }) => slot),
  );
}

function send(stroke: Stroke, position = cursor().row): void {
  post({ type: 'art', position, ...stroke });
  continues = stroke.action === 'draw';
}

function isDrawable(disk: Disk, row: number): boolean {
  const entry = disk.entries.at(row);
  return !entry || isForShow(disk, entry) || awaited(disk)?.row === row;
}

function draw(disk: Disk, value: number, step: number): void {
  const { row, column } = cursor();
  if (!isDrawable(disk, row)) return;
  send({ action: 'draw', column, value, continues });
  update({ art: { row, column: clamp(column + step, 0, NAME_LENGTH - 1) } });
}

function insertLine(disk: Disk, row: number): void {
  send({ action: 'insert' }, row);
  expected = { row, count: (awaited(disk)?.count ?? disk.entries.length) + 1 };
  update({ art: { row, column: 0 } });
}

function onKey(disk: Disk, event: KeyboardEvent): void {
  if (event.target !== event.currentTarget) return;
  const { row, column } = cursor();
  const entry = disk.entries.at(row);
  const shift = (by: number) => (): void => {
    if (!entry || !disk.entries[row + by]) return;
    send({ action: 'move', value: row + by });
    update({ art: { row: row + by, column } });
  };
  const handled = dispatch(event, {
    ...cursorKeys({ ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }, (by) =>
      moveTo(disk, row, column + by),
    ),
    ...cursorKeys({ ArrowUp: -1, ArrowDown: 1, PageUp: -PAGE, PageDown: PAGE }, (by) => moveTo(disk, row + by, column)),
    Enter: () => insertLine(disk, entry || awaited(disk) ? row + 1 : row),
    'Shift+Enter': () => insertLine(disk, row),
    'Ctrl+Space': () => draw(disk, brush, 1),
    Delete: () => draw(disk, SPACE, 0),
    Backspace: () => {
      state.art = { row, column: Math.max(0, column - 1) };
      draw(disk, SPACE, 0);
    },
    'Ctrl+Delete': () => send({ action: 'remove' }),
    'Ctrl+Backspace': () => send({ action: 'remove' }),
    'Alt+ArrowUp': shift(-1),
    'Alt+ArrowDown': shift(1),
    Escape: () => toggleArt(disk),
  });
  const byte = handled ? undefined : byteOfKey(typedCharacter(event) ?? '\0', state.charset);
  if (byte === undefined) return;
  consume(event);
  draw(disk, byte, 1);
}

/** A click places the cursor, and a drag paints. */
function onMouse(disk: Disk, event: MouseEvent): void {
  const cell = (event.target as Element).closest<HTMLElement>('[data-column]')?.dataset;
  if (!cell || event.buttons !== 1) return;
  const [row, column] = [Number(cell.row), Number(cell.column)];
  if (event.type === 'mousedown') return moveTo(disk, row, column);
  const from = cursor();
  if (from.row === row && from.column === column) return;
  if (!continues) draw(disk, brush, 0);
  state.art = { row, column };
  if (row < disk.entries.length || !continues) draw(disk, brush, 0);
}

function line(disk: Disk, entry: DirectoryEntry | undefined, row: number): TemplateResult {
  const at = cursor();
  const charset = entry?.geos ? 'lower' : state.charset;
  const text = (bytes: ArrayLike<number>): TemplateResult => glyphLine(Array.from(bytes, screenCode), charset);
  const listed = entry
    ? listedName(entry.geos ? asciiAsPetscii(entry.name) : entry.name)
    : new Uint8Array(NAME_LENGTH + 1).fill(SPACE);
  const cells = Array.from(listed.subarray(0, NAME_LENGTH), (byte, column) => {
    const mark = at.row === row && at.column === column ? 'here reveal' : '';
    return html`<span class="cell ${mark}" data-row=${row} data-column=${column}>${text([byte])}</span>`;
  });
  const setCount = ({ target }: Event): void => {
    const value = Number((target as HTMLInputElement).value);
    if (value === (value & 0xffff)) send({ action: 'count', value }, row);
    else update({});
  };
  return html`<div class="art-line ${!entry ? 'new-line' : isForShow(disk, entry) ? 'drawable' : 'real'}">
    ${entry ? html`<input type="text" inputmode="numeric" class="mono" aria-label="Listed blocks of line ${row + 1}" tabindex=${at.row === row ? 0 : -1} .value=${live(`${entry.blocks}`)} @change=${setCount} />` : html`<span class="no-count"></span>`}
    ${text([entry ? QUOTE : SPACE])}<span class="cells">${cells}</span
    >${entry ? text([listed[NAME_LENGTH], ...textToPetscii(` ${entry.type.toLowerCase()}`)]) : nothing}
  </div>`;
}

export function artView(disk: Disk): TemplateResult {
  // An undo may have taken the cursor's row away.
  if (state.art && state.art.row > disk.entries.length + 1) state.art.row = disk.entries.length;
  const { row, column } = cursor();
  const entry = disk.entries.at(row);
  const hint = isDrawable(disk, row)
    ? 'Type, pick or drag. Enter adds a line, and Ctrl+Delete removes one.'
    : 'This is a file. Enter adds a line below it, and Shift+Enter above.';
  const pick = (byte: number): void => {
    brush = byte;
    draw(disk, byte, 1);
    update({});
  };
  return html`<div class="art">
    <div class="art-scroll">
      <div
        class="art-grid ${state.inColour ? 'c64' : ''}"
        tabindex="0"
        role="application"
        aria-label="Directory art, line ${row + 1}, column ${column + 1}: ${entry ? nameText(entry) : 'a new line'}"
        data-vscode-context=${menuContext('none')}
        @keydown=${(event: KeyboardEvent) => onKey(disk, event)}
        @mousedown=${(event: MouseEvent) => onMouse(disk, event)}
        @mouseover=${(event: MouseEvent) => onMouse(disk, event)}
      >
        ${[...disk.entries, undefined].map((each, i) => line(disk, each, i))}
      </div>
    </div>
    ${picker(PALETTE, brush, pick)}
    <footer>
      <span class="muted spacer" aria-live="polite">${hint}</span>
      ${button('Import...', () => run('importArt'))} ${button('Done', () => toggleArt(disk), { primary: true })}
    </footer>
  </div>`;
}
