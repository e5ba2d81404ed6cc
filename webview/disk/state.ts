// What the page shows, and the few ways in which that changes.
import { guessKind, type ContentKind } from '../../core/contents/kinds';
import type { Disk } from '../../core/disk/disk';
import type { DirectoryEntry } from '../../core/disk/dos/directory';
import type { Place } from '../../core/disk/dos/layout';
import { isArt } from '../../core/disk/dos/ownership';
import { readFile } from '../../core/disk/files/read';
import { blockText, sameBlock } from '../../core/disk/geometry';
import type { Container } from '../../core/disk/image/medium';
import type { Charset } from '../../core/petscii/unicode';
import { connect } from '../shared/host';
import {
  VIEWS,
  type DiskCommand,
  type FromDiskPage,
  type RunRead,
  type Selection,
  type ToDiskPage,
  type View,
} from './messages';

/** The part that outlives the page. */
interface Settings {
  selection: Selection;
  /** Every view, the most recently shown first. Each pane shows the first of its own. */
  views: View[];
  charset: Charset;
  /** Show the sector as 6502 code. */
  asCode: boolean;
  /** Show the directory in the C64's colours, and with each file's load address and first block. */
  inColour: boolean;
  withColumns: boolean;
  /** Where the splitters are: the first pane's width in pixels, and the second's share of the height. */
  left?: number;
  top?: number;
}

export interface State extends Settings {
  /** The image's file name. */
  name: string;
  revision: number;
  warnings: readonly string[];
  container?: Container;
  readOnly: boolean;
  /** The pane that has the whole editor. */
  maximized?: number;
  /** The user has picked a tab of the lower pane, so choosing a file no longer does. */
  pinned?: boolean;
  /** Only the entries with this in their names are listed. */
  filter?: string;
  /** The cursor of the art grid, while that is shown. Its row is a place in the listing. */
  art?: { row: number; column: number };
  withDeleted?: boolean;
  /** What Contents shows in place of the chosen file: a deleted file by its index, or sectors from the chosen one on. */
  deleted?: number;
  sectors?: { count: number; linked: boolean; skip: number; kind: ContentKind };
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
  /** What a run has read, in order, if the BAM is coloured by that. */
  reads?: readonly RunRead[];
  /** Where in the listing a drag would drop. */
  dropAt?: number;
}

let onMessage: (message: ToDiskPage) => void;
let onChange: () => void;
const host = connect<ToDiskPage, FromDiskPage, Settings>((message) => onMessage(message));

export const { post } = host;

export const state: State = {
  selection: { slots: [], block: { track: 0, sector: 0 }, offset: 0, length: 1 },
  views: ['directory', 'bam', 'sector', 'contents', 'file', 'check', 'track'],
  charset: 'upper',
  asCode: false,
  inColour: false,
  withColumns: false,
  ...host.saved(),
  name: '',
  revision: 0,
  warnings: [],
  readOnly: false,
  back: [],
  forward: [],
  allocating: false,
};

// A page of an earlier release has saved fewer views.
state.views = [...new Set([...state.views, ...VIEWS])];

export function start(receive: typeof onMessage, draw: typeof onChange): void {
  [onMessage, onChange] = [receive, draw];
  post({ type: 'ready' });
}

export function update(changes: Partial<State>): void {
  Object.assign(state, changes);
  const { selection, views, charset, asCode, inColour, withColumns, left, top } = state;
  host.save({ selection, views, charset, asCode, inColour, withColumns, left, top });
  onChange();
}

export function select(changes: Partial<Selection>): void {
  if (changes.slots?.length) state.deleted = undefined;
  const selection = { ...state.selection, ...changes };
  post({ type: 'select', revision: state.revision, selection });
  update({ selection, nibble: undefined, typing: false });
}

export function run(command: DiskCommand): void {
  post({ type: 'command', command });
}

export function showView(view: View): void {
  if (view !== state.views[0]) state.maximized = undefined;
  update({ views: [view, ...state.views.filter((other) => other !== view)] });
}

/** The entry with the directory's cursor. */
export function currentEntry(disk: Disk): DirectoryEntry | undefined {
  return disk.entries.find(({ slot }) => slot === state.selection.slots.at(-1));
}

const guesses = perDisk(() => new Map<number, ContentKind>());
/** What the user has said that files are, by name and first block, which outlast an edit. */
export const chosenKinds = new Map<string, ContentKind>();
export const fileKey = ({ name, start }: Pick<DirectoryEntry, 'name' | 'start'>): string =>
  `${name} ${blockText(start)}`;

export function kindOf(disk: Disk, entry: DirectoryEntry): ContentKind {
  const guess = guesses(disk).get(entry.slot) ?? guessKind(readFile(disk, entry.slot));
  guesses(disk).set(entry.slot, guess);
  return chosenKinds.get(fileKey(entry)) ?? guess;
}

/** Lets a view take the place of its rival in the lower pane, without coming before any other. */
function preferView(view: 'sector' | 'contents'): void {
  const rivals: View[] = [view, view === 'sector' ? 'contents' : 'sector'];
  const waiting = [...rivals];
  if (!state.pinned) state.views = state.views.map((each) => (rivals.includes(each) && waiting.shift()) || each);
}

/** Selects entries, and the first sector of the last: for a line of art, the entry itself. */
export function selectEntries(disk: Disk, slots: number[]): void {
  const entry = disk.entries.find(({ slot }) => slot === slots.at(-1));
  const block = entry && !isArt(disk, entry) ? disk.parts(entry)[0].blocks.at(0) : undefined;
  if (entry && slots.length === 1 && !state.art)
    preferView(block && kindOf(disk, entry) !== 'hex' ? 'contents' : 'sector');
  state.sectors = undefined;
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
