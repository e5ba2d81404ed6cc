import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { concatBytes } from '../../../core/bytes';
import type { Disk } from '../../../core/disk/disk';
import type { DirectoryEntry } from '../../../core/disk/dos/directory';
import { footerLine, readableEntryLine, readableHeaderLine } from '../../../core/disk/dos/listing';
import { isArt } from '../../../core/disk/dos/ownership';
import { loadAddressOf } from '../../../core/disk/edit/entries';
import { petsciiToText, textToPetscii } from '../../../core/petscii/text';
import { iconButton } from '../../shared/controls';
import { glyphLine } from '../../shared/glyphs';
import { screenRows } from '../../shared/screen';
import { startDrag } from '../drag-and-drop';
import { clamp, cursorKeys, dispatch, menuContext } from '../keys';
import { currentEntry, run, selectEntries, state, update } from '../state';
import { hueOf } from './sector-use';

const PAGE = 16;

export function isProgram(disk: Disk, entry?: DirectoryEntry): boolean {
  return entry?.type === 'PRG' && loadAddressOf(disk, entry) !== undefined;
}

/** A line as LIST prints it: some art depends on its control codes being obeyed. GEOS names have both cases. */
function printed(line: Uint8Array, geos = false): TemplateResult {
  const rows = screenRows([line])[0].map((runs) => runs.flatMap(({ codes }) => codes));
  return html`<span class="printed">${rows.map((codes) => glyphLine(codes, geos ? 'lower' : state.charset))}</span>`;
}

/** Moves the cursor to an entry, alone or with those between it and the first one selected. */
function moveTo(disk: Disk, position: number, extend: boolean): void {
  const slots = disk.entries.map(({ slot }) => slot);
  const anchor = extend ? slots.indexOf(state.selection.slots[0]) : -1;
  const from = anchor < 0 ? position : anchor;
  const between = slots.slice(Math.min(from, position), Math.max(from, position) + 1);
  selectEntries(disk, from > position ? between.reverse() : between);
}

function onKey(disk: Disk, event: KeyboardEvent): void {
  const { entries } = disk;
  const at = entries.findIndex((entry) => entry === currentEntry(disk));
  const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -PAGE, PageDown: PAGE, Home: -Infinity, End: Infinity };
  dispatch(event, {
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
  });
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
    data-position=${position}
    draggable="true"
    @click=${onClick}
    @dblclick=${() => run(isArt(disk, entry) ? 'rename' : 'open')}
    @contextmenu=${include}
    @dragstart=${onDrag}
  >
    <span class="chip ${isArt(disk, entry) ? '' : hueOf(entry)}"></span>
    ${guard([disk, state.charset], () => printed(line, entry.geos))}
  </div>`;
}

export function directoryView(disk: Disk): TemplateResult {
  const entry = currentEntry(disk);
  const header = readableHeaderLine(disk);
  return html`<div class="listing" data-vscode-context=${menuContext('directory')}>
    <button
      class="line"
      title="Change Disk Name and ID"
      aria-label="Disk ${petsciiToText(header)}"
      @click=${() => run('editHeader')}
    >
      <span class="chip system"></span>${printed(concatBytes([textToPetscii('0 {rvon}'), header]), disk.geos)}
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
      ${disk.entries.map((each, position) => row(disk, each, position))}
    </div>
    <div class="line" role="img" aria-label=${petsciiToText(footerLine(disk))}>
      <span class="chip"></span>${printed(footerLine(disk))}
    </div>
    <p class="hint muted" ?hidden=${disk.entries.length > 0}>
      No files. <button class="link" @click=${() => run('addFiles')}>Add some</button>, or hold Shift and drop them
      here.
    </p>
  </div>`;
}

export function directoryTools(disk: Disk): TemplateResult[] {
  const entry = currentEntry(disk);
  const disabled = !entry;
  const lower = state.charset === 'lower';
  return [
    iconButton('debug-alt', 'Debug', () => run('debug'), { disabled: !isProgram(disk, entry) }),
    iconButton('add', 'Add Files (Insert)', () => run('addFiles')),
    iconButton('desktop-download', 'Extract Files', () => run('extract'), { disabled: disk.entries.length === 0 }),
    iconButton('edit', 'Rename (F2)', () => run('rename'), { disabled }),
    iconButton('trash', 'Scratch (Delete)', () => run('scratch'), { disabled }),
    iconButton('symbol-color', 'Insert Directory Art', () => run('insertArt')),
    iconButton('history', 'Undelete Files', () => run('undelete')),
    iconButton('case-sensitive', 'Lower Case Character Set', () => update({ charset: lower ? 'upper' : 'lower' }), {
      pressed: lower,
    }),
  ];
}
