// What the page shows, and the few ways in which that changes.
import type { Disk } from '../../core/disk/disk';
import type { DirectoryEntry } from '../../core/disk/dos/directory';
import type { Place } from '../../core/disk/dos/layout';
import { isArt } from '../../core/disk/dos/ownership';
import { sameBlock } from '../../core/disk/geometry';
import type { Charset } from '../../core/petscii/unicode';
import { connect } from '../shared/host';
import type { DiskCommand, FromDiskPage, Selection, ToDiskPage, View } from './messages';

/** The part that outlives the page. */
interface Settings {
  selection: Selection;
  /** Every view, the most recently shown first. Each pane shows the first of its own. */
  views: View[];
  charset: Charset;
  /** Show the sector as 6502 code. */
  asCode: boolean;
}

export interface State extends Settings {
  /** The image's file name. */
  name: string;
  revision: number;
  /** Places left by following links, and those left by going back. */
  back: Place[];
  forward: Place[];
  /** A click on the BAM allocates or frees. */
  allocating: boolean;
  /** A hexadecimal digit that waits for the second of its byte. */
  nibble?: number;
  /** The cursor is where typing a byte has left it. */
  typing?: boolean;
  finding?: number;
  /** The finding whose fix is being previewed, or all the safe ones. */
  previewing?: number | 'all';
  /** Where in the listing a drag would drop. */
  dropAt?: number;
}

let onMessage: (message: ToDiskPage) => void;
let onChange: () => void;
const host = connect<ToDiskPage, FromDiskPage, Settings>((message) => onMessage(message));

export const { post } = host;

export const state: State = {
  selection: { slots: [], block: { track: 0, sector: 0 }, offset: 0, length: 1 },
  views: ['directory', 'bam', 'sector', 'file', 'check', 'track'],
  charset: 'upper',
  asCode: false,
  ...host.saved(),
  name: '',
  revision: 0,
  back: [],
  forward: [],
  allocating: false,
};

export function start(receive: typeof onMessage, draw: typeof onChange): void {
  [onMessage, onChange] = [receive, draw];
  post({ type: 'ready' });
}

export function update(changes: Partial<State>): void {
  Object.assign(state, changes);
  const { selection, views, charset, asCode } = state;
  host.save({ selection, views, charset, asCode });
  onChange();
}

export function select(changes: Partial<Selection>): void {
  const selection = { ...state.selection, ...changes };
  post({ type: 'select', revision: state.revision, selection });
  update({ selection, nibble: undefined, typing: false });
}

export function run(command: DiskCommand): void {
  post({ type: 'command', command });
}

export function showView(view: View): void {
  update({ views: [view, ...state.views.filter((other) => other !== view)] });
}

/** The entry with the directory's cursor. */
export function currentEntry(disk: Disk): DirectoryEntry | undefined {
  return disk.entries.find(({ slot }) => slot === state.selection.slots.at(-1));
}

/** Selects entries, and the first sector of the last: for a line of art, the entry itself. */
export function selectEntries(disk: Disk, slots: number[]): void {
  const entry = disk.entries.find(({ slot }) => slot === slots.at(-1));
  const block = entry && !isArt(disk, entry) ? disk.parts(entry)[0].blocks.at(0) : undefined;
  select({ slots, ...(block ? { block, offset: 0 } : entry?.place), length: 1 });
}

/** Selects bytes, and the file that their sector belongs to. */
export function selectPlace(disk: Disk, { block, offset }: Place, length = 1): void {
  const owners = disk.owners(block).flatMap((owner) => (owner.kind === 'file' ? [owner.entry.slot] : []));
  const { slots } = state.selection;
  select({ block, offset, length, slots: slots.some((slot) => owners.includes(slot)) ? slots : owners.slice(0, 1) });
}

/** Goes to a place so that Back returns from it. */
export function jump(disk: Disk, place: Place, length = 1): void {
  const { block, offset } = state.selection;
  if (!sameBlock(block, place.block)) Object.assign(state, { back: [...state.back, { block, offset }], forward: [] });
  selectPlace(disk, place, length);
}

/** Jumps, and brings up the sector. */
export function openPlace(disk: Disk, place: Place, length = 1): void {
  showView('sector');
  jump(disk, place, length);
}

export function travel(disk: Disk, direction: 'back' | 'forward'): void {
  const place = state[direction].pop();
  if (!place || !disk.geometry.has(place.block)) return;
  const { block, offset } = state.selection;
  state[direction === 'back' ? 'forward' : 'back'].push({ block, offset });
  selectPlace(disk, place);
}

/** Remembers what a function gave for each disk, which never changes. */
export function perDisk<T>(compute: (disk: Disk) => T): (disk: Disk) => T {
  const known = new WeakMap<Disk, T>();
  return (disk) => {
    const value = known.get(disk) ?? compute(disk);
    known.set(disk, value);
    return value;
  };
}
