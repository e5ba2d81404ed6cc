// The disk editor's page.
import { html, render } from 'lit';
import { Disk } from '../../core/disk/disk';
import { followSlots } from '../../core/disk/dos/follow';
import { isArchive } from '../../core/disk/image/medium';
import { messageOf } from '../../core/errors';
import { trackPixelSize } from '../shared/glyphs';
import { acceptDrops } from './drag-and-drop';
import { dispatch } from './keys';
import { focusView, layout, narrow, viewKeys } from './layout';
import type { PageAction, ToDiskPage } from './messages';
import { showNameDialog } from './name-dialog';
import {
  chosenKinds,
  fileKey,
  jump,
  run,
  select,
  selectEntries,
  showView,
  start,
  state,
  travel,
  update,
} from './state';
import './styles/disk.css';
import { toggleArt } from './views/art';
import { revealFinding } from './views/check';
import { exportContents, showAsGraphics } from './views/contents';
import { exportDirectory, showDeleted, toggleFilter } from './views/directory';

let disk: Disk | undefined;
let failure = '';
const root = document.body.appendChild(document.createElement('main'));
/** The elements that were last scrolled into view. */
let revealed: Element[] = [];

function draw(): void {
  const hadFocus = root.contains(document.activeElement);
  render(disk ? layout(disk) : html`<p class="notice">${failure}</p>`, root);
  // The focused control may have gone with its view, or been disabled.
  if (hadFocus && !document.activeElement?.matches('main :not(:disabled)')) focusView(state.views[0]);
  const marked = [...root.querySelectorAll('.reveal')];
  for (const element of marked) if (!revealed.includes(element)) element.scrollIntoView({ block: 'nearest' });
  revealed = marked;
}

function showImage(image: Extract<ToDiskPage, { type: 'image' }>): void {
  const { bytes, name, revision, container, warnings, readOnly, kind } = image;
  const [first, before] = [state.revision === 0, disk];
  try {
    disk = Disk.open(bytes, name);
  } catch (error) {
    [disk, failure] = [undefined, messageOf(error)];
    return draw();
  }
  const { slots, geometry, layout } = disk;
  const old = state.selection;
  const kept = followSlots(before ?? disk, disk, old.slots).filter((slot) => slots[slot]?.listed);
  // When the chosen files have gone, the keys go on from their neighbour.
  const neighbour = disk.entries.find(({ slot }) => slot > old.slots[0]) ?? disk.entries.at(-1);
  const selection = {
    ...old,
    slots: kept.length === 0 && old.slots.length > 0 && neighbour ? [neighbour.slot] : kept,
    block: geometry.has(old.block) ? old.block : layout.header,
  };
  const moved = first || kept.join() !== old.slots.join() || selection.block !== old.block;
  Object.assign(state, {
    name,
    revision,
    container,
    warnings,
    readOnly,
    finding: undefined,
    previewing: undefined,
    deleted: undefined,
  });
  if (first && kind && disk.entries[0]) chosenKinds.set(fileKey(disk.entries[0]), kind);
  if (moved) select(selection);
  else update({});
  if (first && isArchive(container) && kept.length === 0)
    selectEntries(
      disk,
      disk.entries.slice(0, 1).map(({ slot }) => slot),
    );
  if (first && container === 'file') showView('contents');
  if (first && document.hasFocus()) focusView(state.views[0]);
}

function perform(shown: Disk, action: PageAction): void {
  if (action === 'drawArt' || action === 'filter') showView('directory');
  const actions = { drawArt: toggleArt, filter: toggleFilter, exportContents, exportDirectory, showAsGraphics };
  actions[action](shown);
}

function receive(message: ToDiskPage): void {
  if (message.type === 'image') showImage(message);
  else if (message.type === 'prompt') showNameDialog(message.prompt);
  else if (disk && message.type === 'perform') perform(disk, message.action);
  else if (disk && message.type === 'reveal') {
    const { view, finding, selection, deleted, reads } = message;
    if (reads) state.reads = reads;
    if (selection?.slots) state.filter = undefined;
    if (selection?.block) jump(disk, { block: selection.block, offset: selection.offset ?? 0 }, selection.length);
    if (selection?.slots && selection.block) select({ slots: selection.slots });
    else if (selection?.slots) selectEntries(disk, selection.slots);
    if (deleted !== undefined) showDeleted(disk, deleted);
    if (view) showView(view);
    if (finding !== undefined) revealFinding(disk, finding);
    if (view && document.hasFocus()) focusView(view);
  }
}

root.addEventListener('keydown', (event) => {
  const shown = disk;
  if (!shown) return;
  dispatch(event, {
    ...viewKeys(shown),
    'Ctrl+f': () => run('find'),
    'Ctrl+g': () => run('goToSector'),
    'Alt+ArrowLeft': () => travel(shown, 'back'),
    'Alt+ArrowRight': () => travel(shown, 'forward'),
  });
});
window.addEventListener('focus', () => document.activeElement === document.body && focusView(state.views[0]));
narrow.addEventListener('change', draw);
trackPixelSize();
acceptDrops(root);
start(receive, draw);
