// Dragging entries to reorder them, and dropping files to add them.
import { consume } from './keys';
import { post, state, update } from './state';

const ENTRIES = 'application/x-halftrack-entries';
const MAX_BYTES = 16 * 1024 * 1024;

/** The places in the listing of the entries being dragged. */
let dragged: number[] | undefined;

export function startDrag(event: DragEvent, positions: number[]): void {
  dragged = positions;
  event.dataTransfer?.setData(ENTRIES, '');
  // VS Code would take the drag for one of its own, and stop the page from seeing the drop.
  event.stopPropagation();
}

/** The gap between two rows that the pointer is nearest to. */
function positionAt(event: DragEvent): number | undefined {
  const row = (event.target as Element).closest<HTMLElement>('[data-position]');
  const box = row?.getBoundingClientRect();
  return box && Number(row?.dataset.position) + Number(event.clientY > box.top + box.height / 2);
}

async function dropFiles(data: DataTransfer, position?: number): Promise<void> {
  // VS Code's Explorer lists only the first of several files under the standard type.
  const list = data.getData('application/vnd.code.uri-list') || data.getData('text/uri-list');
  const uris = data.files.length > 0 ? [] : list.split(/\r?\n/).filter((line) => line && !line.startsWith('#'));
  const files = await Promise.all(
    [...data.files].map(async (file) => ({
      name: file.name,
      // No disk holds this much, so the start of a huge file is refused just as the whole would be.
      bytes: new Uint8Array(await file.slice(0, MAX_BYTES).arrayBuffer()),
    })),
  );
  if (files.length + uris.length > 0) post({ type: 'drop', files, uris, position });
}

export function acceptDrops(root: HTMLElement): void {
  const mark = (dropAt?: number): void => void (dropAt !== state.dropAt && update({ dropAt }));
  root.addEventListener('dragenter', consume);
  root.addEventListener('drag', (event) => event.stopPropagation());
  root.addEventListener('dragover', (event) => {
    consume(event);
    mark(positionAt(event));
  });
  root.addEventListener('dragleave', (event) => event.relatedTarget === null && mark());
  root.addEventListener('dragend', () => {
    dragged = undefined;
    mark();
  });
  root.addEventListener('drop', (event) => {
    consume(event);
    const position = positionAt(event);
    mark();
    if (!dragged && event.dataTransfer) void dropFiles(event.dataTransfer, position);
    else if (dragged && position !== undefined)
      post({ type: 'move', position: position - dragged.filter((each) => each < position).length });
  });
}
