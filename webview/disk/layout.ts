// Three panes side by side, or in a narrow editor one. Each pane has tabs for its views.
import { html, nothing, type TemplateResult } from 'lit';
import type { Disk } from '../../core/disk/disk';
import { CONTAINERS, isArchive } from '../../core/disk/image/medium';
import { button, icon, iconButton } from '../shared/controls';
import { cursorKeys, dispatch, menuContext } from './keys';
import { VIEWS, type View } from './messages';
import { splitter } from './splitters';
import { post, showView, state, update } from './state';
import { bamTools, bamView } from './views/bam';
import { checkBadge, checkTools, checkView } from './views/check';
import { contentsTools, contentsView } from './views/contents';
import { directoryTools, directoryView, lacksDirectory } from './views/directory';
import { fileTools, fileView } from './views/file';
import { sectorTools, sectorView } from './views/sector';
import { trackTools, trackView } from './views/track';

interface ViewParts {
  readonly title: string;
  readonly pane: number;
  body(disk: Disk): unknown;
  tools(disk: Disk): unknown;
  badge?(disk: Disk): unknown;
}

const PARTS: Record<View, ViewParts> = {
  directory: { title: 'Directory', pane: 0, body: directoryView, tools: directoryTools },
  bam: { title: 'BAM', pane: 1, body: bamView, tools: bamTools },
  sector: { title: 'Sector', pane: 2, body: sectorView, tools: sectorTools },
  contents: { title: 'Contents', pane: 2, body: contentsView, tools: contentsTools },
  file: { title: 'File', pane: 1, body: fileView, tools: fileTools },
  check: { title: 'Check', pane: 1, body: checkView, tools: checkTools, badge: checkBadge },
  track: { title: 'Track', pane: 2, body: trackView, tools: trackTools },
};

export const narrow = window.matchMedia('(max-width: 819px)');

function viewsOf(disk: Disk): View[] {
  if (isArchive(state.container)) return ['directory', 'contents'];
  return VIEWS.filter((view) => view !== 'track' || disk.format === 'g64');
}

export function focusView(view: View): void {
  const body = document.querySelector<HTMLElement>(`#${view}-view`) ?? document.querySelector<HTMLElement>('.view');
  (body?.querySelector<HTMLElement>('[tabindex="0"]') ?? body)?.focus({ preventScroll: true });
}

/** F6 moves through the parts of the window, so Ctrl+F6 moves through the views. */
export function viewKeys(disk: Disk): Record<string, () => void> {
  const views = viewsOf(disk);
  const step = (by: number) => () => {
    const focused = views.find((view) => document.activeElement?.closest(`#${view}-view`)) ?? state.views[0];
    const next = views[(views.indexOf(focused) + by + views.length) % views.length];
    showView(next);
    focusView(next);
  };
  return { 'Ctrl+F6': step(1), 'Ctrl+Shift+F6': step(-1) };
}

/** A tab that the user picks stays, whatever file is chosen. Picking Contents hands the choice back. */
function pick(view: View): void {
  if (PARTS[view].pane === 2) state.pinned = view !== 'contents';
  const { maximized } = state;
  showView(view);
  update({ maximized });
}

function tabs(disk: Disk, views: View[], shown: View): TemplateResult {
  const move = (step: number): void => {
    const next = views[(views.indexOf(shown) + step + views.length) % views.length];
    pick(next);
    document.getElementById(`${next}-tab`)?.focus();
  };
  const onKey = (event: KeyboardEvent): boolean => dispatch(event, cursorKeys({ ArrowLeft: -1, ArrowRight: 1 }, move));
  return html`<div class="tabs" role="tablist" @keydown=${onKey}>
    ${views.map(
      (view) =>
        html`<button
          id="${view}-tab"
          role="tab"
          aria-selected=${view === shown}
          tabindex=${view === shown ? 0 : -1}
          @click=${() => pick(view)}
        >
          ${PARTS[view].title}${PARTS[view].badge?.(disk) ?? nothing}
        </button>`,
    )}
  </div>`;
}

function pane(disk: Disk, views: View[], index: number): TemplateResult {
  const shown = state.views.find((view) => views.includes(view)) ?? views[0];
  const isMaximized = state.maximized === index;
  const toggle = (): void => update({ maximized: isMaximized ? undefined : index });
  const maximize = iconButton(
    isMaximized ? 'screen-normal' : 'screen-full',
    isMaximized ? 'Restore Pane' : 'Maximize Pane',
    toggle,
  );
  return html`<section
    class="pane pane-${index}"
    ?hidden=${state.maximized !== undefined && !isMaximized && !narrow.matches}
  >
    <header>
      ${tabs(disk, views, shown)}
      <div class="toolbar" role="toolbar" aria-label="${PARTS[shown].title} actions">
        ${PARTS[shown].tools(disk)} ${index > 0 ? maximize : nothing}
      </div>
    </header>
    <div class="view" id="${shown}-view" role="tabpanel" aria-labelledby="${shown}-tab" tabindex="-1">
      ${PARTS[shown].body(disk)}
    </div>
  </section>`;
}

function notices(disk: Disk): TemplateResult {
  const { container, readOnly, warnings } = state;
  const noDirectory = lacksDirectory(disk)
    ? ['This disk has no DOS directory. It is unformatted, or has a layout of its own.']
    : [];
  const what = container ? `This ${CONTAINERS[container]}` : 'This copy';
  return html`${[...warnings, ...noDirectory].map((warning) => html`<p class="notice" role="status">${icon('warning')}${warning}</p>`)}
  ${readOnly && container !== 'file' ? html`<p class="notice read-only" role="status">${icon('lock')}<span class="spacer">${what} is open for reading. Convert it to a disk image to change it.</span>${button('Convert...', () => post({ type: 'convert' }))}</p>` : nothing}`;
}

export function layout(disk: Disk): TemplateResult {
  const views = viewsOf(disk);
  const groups = narrow.matches ? [views] : [0, 1, 2].map((at) => views.filter((view) => PARTS[view].pane === at));
  const { left, top, withColumns, maximized } = state;
  const isSingle = narrow.matches || maximized !== undefined;
  const shape = isSingle ? 'single' : groups[1].length === 0 ? 'double' : '';
  const sizes = `${left ? `--left: ${left}px;` : ''} ${top ? `--top: ${top}%;` : ''}`;
  return html`${notices(disk)}
    <div
      class="panes ${shape} ${withColumns ? 'with-columns' : ''}"
      .style=${sizes}
      data-vscode-context=${menuContext('none')}
    >
      ${groups.map((group, index) => (group.length > 0 ? pane(disk, group, index) : nothing))}
      ${isSingle ? nothing : splitter('left')} ${shape === '' ? splitter('top') : nothing}
    </div>`;
}
