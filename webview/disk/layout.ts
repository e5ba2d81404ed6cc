// Three panes side by side, or in a narrow editor one. Each pane has tabs for its views.
import { html, nothing, type TemplateResult } from 'lit';
import type { Disk } from '../../core/disk/disk';
import { icon } from '../shared/controls';
import { cursorKeys, dispatch, menuContext } from './keys';
import { VIEWS, type View } from './messages';
import { showView, state } from './state';
import { bamTools, bamView } from './views/bam';
import { checkBadge, checkTools, checkView } from './views/check';
import { directoryTools, directoryView } from './views/directory';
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
  file: { title: 'File', pane: 1, body: fileView, tools: fileTools },
  check: { title: 'Check', pane: 1, body: checkView, tools: checkTools, badge: checkBadge },
  track: { title: 'Track', pane: 2, body: trackView, tools: trackTools },
};

export const narrow = window.matchMedia('(max-width: 819px)');

function viewsOf(disk: Disk): View[] {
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

function tabs(disk: Disk, views: View[], shown: View): TemplateResult {
  const move = (step: number): void => {
    const next = views[(views.indexOf(shown) + step + views.length) % views.length];
    showView(next);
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
          @click=${() => showView(view)}
        >
          ${PARTS[view].title}${PARTS[view].badge?.(disk) ?? nothing}
        </button>`,
    )}
  </div>`;
}

function pane(disk: Disk, views: View[]): TemplateResult {
  const shown = state.views.find((view) => views.includes(view)) ?? views[0];
  return html`<section class="pane">
    <header>
      ${tabs(disk, views, shown)}
      <div class="toolbar" role="toolbar" aria-label="${PARTS[shown].title} actions">${PARTS[shown].tools(disk)}</div>
    </header>
    <div class="view" id="${shown}-view" role="tabpanel" aria-labelledby="${shown}-tab" tabindex="-1">
      ${PARTS[shown].body(disk)}
    </div>
  </section>`;
}

export function layout(disk: Disk): TemplateResult {
  const views = viewsOf(disk);
  const groups = narrow.matches ? [views] : [0, 1, 2].map((at) => views.filter((view) => PARTS[view].pane === at));
  return html`${disk.warnings.map((warning) => html`<p class="notice" role="status">${icon('warning')}${warning}</p>`)}
    <div class="panes" data-vscode-context=${menuContext('none')}>${groups.map((group) => pane(disk, group))}</div>`;
}
