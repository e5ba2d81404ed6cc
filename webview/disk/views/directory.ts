import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { concatBytes, hex, hexWord } from '../../../core/bytes';
import { directoryContents } from '../../../core/contents/contents';
import type { DeletedFile } from '../../../core/disk/check/deleted';
import { hasDirectory } from '../../../core/disk/check/directory';
import type { Disk } from '../../../core/disk/disk';
import type { DirectoryEntry } from '../../../core/disk/dos/directory';
import { footerLine, readableEntryLine, readableHeaderLine, untilZero } from '../../../core/disk/dos/listing';
import { nameText, quotedName } from '../../../core/disk/dos/names';
import { isArt } from '../../../core/disk/dos/ownership';
import { loadAddressOf } from '../../../core/disk/edit/entries';
import { matching } from '../../../core/disk/files/match';
import { blockText } from '../../../core/disk/geometry';
import { isArchive } from '../../../core/disk/image/medium';
import { counted } from '../../../core/disk/wording';
import { C64_PALETTE } from '../../../core/palette';
import { BLUE, LIGHT_BLUE, screenRows, type Run } from '../../../core/petscii/screen';
import { petsciiToText, textToPetscii } from '../../../core/petscii/text';
import { icon, iconButton } from '../../shared/controls';
import { glyphLine } from '../../shared/glyphs';
import { startDrag } from '../drag-and-drop';
import { clamp, consume, cursorKeys, dispatch, menuContext, typedCharacter } from '../keys';
import { currentEntry, perDisk, run, select, selectEntries, showView, state, update } from '../state';
import { artView, toggleArt } from './art';
import { deletedOn, exportAs } from './contents';
import { moveAmongButtons } from './parts';
import { hueOf } from './sector-use';

const PAGE = 16;
/** A pause after which typing starts a new name. */
const TYPING_MS = 800;

export function isProgram(disk: Disk, entry?: DirectoryEntry): boolean {
  return entry?.type === 'PRG' && loadAddressOf(disk, entry) !== undefined;
}

/** A line as LIST prints it: some art depends on its control codes being obeyed. GEOS names have both cases. */
function printed(line: Uint8Array, geos = false): TemplateResult {
  const run = ({ colour, codes }: Run): TemplateResult =>
    html`<span .style=${`--ink: ${cssColour(colour)}`}>${glyphLine(codes, geos ? 'lower' : state.charset)}</span>`;
  const rows = screenRows([untilZero(line)])[0];
  return html`<span class="printed">${rows.map((runs) => html`<span>${runs.map(run)}</span>`)}</span>`;
}

const cssColour = (colour: number): string => `#${hex(C64_PALETTE[colour], 6)}`;
const C64_COLOURS = `--paper: ${cssColour(BLUE)}; --ink: ${cssColour(LIGHT_BLUE)}`;

const hasDosDirectory = perDisk(hasDirectory);

/** The user wants the listing of a disk that has no directory all the same. */
let listsAnyway = false;

export function lacksDirectory(disk: Disk): boolean {
  return !hasDosDirectory(disk);
}

const plainName = (entry: DirectoryEntry): string => nameText(entry).toLowerCase();

function listed(disk: Disk): readonly DirectoryEntry[] {
  const wanted = state.filter?.toLowerCase();
  if (!wanted) return disk.entries;
  return /[*?=]/.test(wanted)
    ? matching(disk.entries, wanted)
    : disk.entries.filter((entry) => plainName(entry).includes(wanted));
}

let typed = { text: '', at: 0 };

/** Goes to the next name that starts with what has just been typed, or failing that has it. One letter again goes on. */
function jumpToTyped(disk: Disk, character: string, time: number): void {
  typed = { text: (time - typed.at < TYPING_MS ? typed.text : '') + character.toLowerCase(), at: time };
  const entries = listed(disk);
  const repeats = [...typed.text].every((each) => each === typed.text[0]);
  const from = Math.max(0, entries.findIndex((entry) => entry === currentEntry(disk)) + Number(repeats));
  const order = [...entries.slice(from), ...entries.slice(0, from)];
  const starting = (text: string): DirectoryEntry | undefined =>
    order.find((entry) => plainName(entry).startsWith(text));
  const found =
    starting(typed.text) ??
    (repeats ? starting(typed.text[0]) : undefined) ??
    order.find((entry) => plainName(entry).includes(typed.text));
  if (found) selectEntries(disk, [found.slot]);
}

export function toggleFilter(): void {
  update({ filter: state.filter === undefined ? '' : undefined, art: undefined });
  document.querySelector<HTMLElement>('.filter input, .listing [role=listbox]')?.focus();
}

export function exportDirectory(disk: Disk): void {
  exportAs(directoryContents(disk, state.charset));
}

/** Moves the cursor to an entry, alone or with those between it and the first one selected. */
function moveTo(disk: Disk, position: number, extend: boolean): void {
  const slots = listed(disk).map(({ slot }) => slot);
  const anchor = extend ? slots.indexOf(state.selection.slots[0]) : -1;
  const from = anchor < 0 ? position : anchor;
  const between = slots.slice(Math.min(from, position), Math.max(from, position) + 1);
  selectEntries(disk, from > position ? between.reverse() : between);
}

function onKey(disk: Disk, event: KeyboardEvent): void {
  const entries = listed(disk);
  const at = entries.findIndex((entry) => entry === currentEntry(disk));
  const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -PAGE, PageDown: PAGE, Home: -Infinity, End: Infinity };
  const handled = dispatch(event, {
    ...cursorKeys(steps, (step, extend) => moveTo(disk, clamp(at + step, 0, entries.length - 1), extend)),
    'Ctrl+a': () =>
      selectEntries(
        disk,
        entries.map(({ slot }) => slot),
      ),
    Escape: () => selectEntries(disk, []),
    Enter: () => run('open'),
    F2: () => run(at < 0 ? 'editHeader' : 'rename'),
    Delete: () => run('scratch'),
    'Ctrl+Backspace': () => run('scratch'),
    Insert: () => run('addFiles'),
    'Ctrl+c': () => run('copyFiles'),
    'Ctrl+v': () => run('pasteFiles'),
    'Alt+ArrowUp': () => run('moveUp'),
    'Alt+ArrowDown': () => run('moveDown'),
    'Ctrl+Alt+f': toggleFilter,
  });
  const character = handled ? undefined : typedCharacter(event);
  if (!character) return;
  consume(event);
  jumpToTyped(disk, character, event.timeStamp);
}

function columns(disk: Disk, entry: DirectoryEntry): TemplateResult {
  const address = entry.type === 'PRG' ? loadAddressOf(disk, entry) : undefined;
  const hasBlocks = !isArt(disk, entry) && !isArchive(state.container);
  return html`<span class="columns mono"
    ><span>${address === undefined ? '' : hexWord(address)}</span
    ><span>${hasBlocks ? blockText(entry.start) : ''}</span></span
  >`;
}

function row(disk: Disk, entry: DirectoryEntry, position: number): TemplateResult {
  const { slots } = state.selection;
  const selected = slots.includes(entry.slot);
  const onClick = (event: MouseEvent): void => {
    if (!event.ctrlKey && !event.metaKey) return moveTo(disk, position, event.shiftKey);
    selectEntries(disk, selected ? slots.filter((slot) => slot !== entry.slot) : [...slots, entry.slot]);
  };
  const include = (): void => void (selected || moveTo(disk, position, false));
  const onDrag = (event: DragEvent): void => {
    include();
    startDrag(
      event,
      disk.entries.flatMap(({ slot }, at) => (state.selection.slots.includes(slot) ? [at] : [])),
    );
  };
  const line = readableEntryLine(entry);
  const marks = [
    slots.at(-1) === entry.slot ? 'reveal' : '',
    state.dropAt === position ? 'drop-above' : state.dropAt === position + 1 ? 'drop-below' : '',
  ];
  return html`<div
    class="line ${marks.join(' ')}"
    id="slot-${entry.slot}"
    role="option"
    aria-selected=${selected}
    aria-label=${petsciiToText(line).replace(/ +/g, ' ')}
    data-position=${state.filter ? nothing : position}
    draggable=${!state.filter && !state.readOnly}
    @click=${onClick}
    @dblclick=${() => run(isArt(disk, entry) ? 'rename' : 'open')}
    @contextmenu=${include}
    @dragstart=${onDrag}
  >
    <span class="chip ${isArt(disk, entry) ? '' : hueOf(entry)}"></span>
    ${guard([entry, state.charset], () => printed(line, entry.geos))}
    ${state.withColumns ? columns(disk, entry) : nothing}
  </div>`;
}

function filterBox(disk: Disk): TemplateResult {
  const onInput = ({ target }: Event): void => {
    state.filter = (target as HTMLInputElement).value;
    (target as HTMLElement).closest('.filter')?.parentElement?.scrollTo(0, 0);
    // What is out of sight must not be scratched along with the rest.
    select({ slots: state.selection.slots.filter((slot) => listed(disk).some((entry) => entry.slot === slot)) });
  };
  const toList = (): void => {
    document.querySelector<HTMLElement>('.listing [role=listbox]')?.focus();
    moveTo(disk, 0, false);
  };
  const onKey = (event: KeyboardEvent): void => {
    // Undo and the like belong to the text here, not to the disk.
    if (!dispatch(event, { Escape: toggleFilter, Enter: toList, ArrowDown: toList }) && /^[zy]$/i.test(event.key))
      event.stopPropagation();
  };
  return html`<div class="filter">
    <input
      type="text"
      aria-label="Filter"
      placeholder="Part of a name, or a pattern such as *=s"
      @input=${onInput}
      @keydown=${onKey}
    />
    <span class="muted" role="status">${listed(disk).length} of ${disk.entries.length}</span>
  </div>`;
}

function deletedFiles(disk: Disk): unknown {
  const files = deletedOn(disk).filter(({ grade }) => grade !== 'lost');
  if (files.length === 0) return nothing;
  const item = (file: DeletedFile): TemplateResult => {
    const index = deletedOn(disk).indexOf(file);
    return html`<li class=${index === state.deleted ? 'current' : ''}>
      <button class="link" @click=${() => showDeleted(disk, index)}>${quotedName(file)}</button>
      <span class="muted">${file.type}, ${counted(file.blocks.length, 'block')}, ${file.grade}</span>
    </li>`;
  };
  const open = state.withDeleted ?? false;
  return html`<div class="deleted">
    <button class="muted" aria-expanded=${open} @click=${() => update({ withDeleted: !open })}>
      ${icon(open ? 'chevron-down' : 'chevron-right')} ${counted(files.length, 'scratched file')}
    </button>
    ${
      open
        ? html`<ul @keydown=${moveAmongButtons}>
            ${files.map(item)}
          </ul>`
        : nothing
    }
  </div>`;
}

export function showDeleted(disk: Disk, deleted: number): void {
  const file = deletedOn(disk).at(deleted);
  if (!file) return;
  Object.assign(state, { deleted, sectors: undefined });
  select({ slots: [], block: file.start, offset: 0, length: 1 });
  showView('contents');
}

export function directoryView(disk: Disk): TemplateResult {
  if (state.art) return html`<div class="art-frame" .style=${C64_COLOURS}>${artView(disk)}</div>`;
  if (lacksDirectory(disk) && !listsAnyway) {
    const list = (): void => {
      listsAnyway = true;
      update({});
    };
    return html`<p class="hint muted">
      There are no files to list. The sectors can be read, searched and shown as graphics.
      <button class="link" @click=${list}>List it as a drive would</button>.
    </p>`;
  }
  const entry = currentEntry(disk);
  const header = readableHeaderLine(disk);
  const onDisk = !isArchive(state.container);
  return html`${state.filter === undefined ? nothing : filterBox(disk)}
    <div
      class="listing ${state.inColour ? 'c64' : ''}"
      .style=${C64_COLOURS}
      data-vscode-context=${menuContext('directory')}
    >
      <button
        class="line"
        ?hidden=${!onDisk}
        title="Change Disk Name and ID"
        aria-label="Disk ${petsciiToText(header)}"
        @click=${() => run('editHeader')}
      >
        <span class="chip system"></span>${printed(concatBytes([textToPetscii('0 {rvon}'), header]), disk.geos)}
        ${state.withColumns ? html`<span class="columns"><span>Load</span><span>Start</span></span>` : nothing}
      </button>
      <div
        role="listbox"
        aria-label="Files"
        aria-multiselectable="true"
        aria-activedescendant=${entry ? `slot-${entry.slot}` : ''}
        tabindex="0"
        data-vscode-context=${menuContext(entry ? 'file' : 'directory', isProgram(disk, entry))}
        @keydown=${(event: KeyboardEvent) => onKey(disk, event)}
      >
        ${listed(disk).map((each, position) => row(disk, each, position))}
      </div>
      <div class="line" ?hidden=${!onDisk} role="img" aria-label=${petsciiToText(footerLine(disk))}>
        <span class="chip"></span>${printed(footerLine(disk))}
      </div>
      <p class="hint muted" ?hidden=${disk.entries.length > 0 || state.readOnly}>
        No files. <button class="link" @click=${() => run('addFiles')}>Add some</button>, or hold Shift and drop them
        here.
      </p>
      ${onDisk ? deletedFiles(disk) : nothing}
    </div>`;
}

export function directoryTools(disk: Disk): TemplateResult[] {
  const entry = currentEntry(disk);
  const disabled = !entry;
  const { inColour, withColumns, filter, art, readOnly } = state;
  const lower = state.charset === 'lower';
  const editing = [
    iconButton('add', 'Add Files (Insert)', () => run('addFiles')),
    iconButton('edit', 'Rename (F2)', () => run('rename'), { disabled }),
    iconButton('trash', 'Scratch (Delete)', () => run('scratch'), { disabled }),
    iconButton('history', 'Undelete Files', () => run('undelete')),
    iconButton('symbol-color', 'Draw Directory Art', () => toggleArt(disk), { pressed: art !== undefined }),
  ];
  return [
    iconButton('debug-alt', 'Debug', () => run('debug'), { disabled: !isProgram(disk, entry) }),
    iconButton('desktop-download', 'Extract Files', () => run('extract'), { disabled: disk.entries.length === 0 }),
    ...(readOnly ? [] : editing),
    iconButton('filter', 'Filter (Ctrl+Alt+F)', toggleFilter, { pressed: filter !== undefined }),
    iconButton('table', 'Show Load Address and First Block', () => update({ withColumns: !withColumns }), {
      pressed: withColumns,
    }),
    iconButton('color-mode', 'C64 Colours', () => update({ inColour: !inColour }), { pressed: inColour }),
    iconButton('case-sensitive', 'Lower Case Character Set', () => update({ charset: lower ? 'upper' : 'lower' }), {
      pressed: lower,
    }),
    iconButton('export', 'Export Directory as PNG or Text', () => exportDirectory(disk)),
  ];
}
