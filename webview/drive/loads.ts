// The run's loads, each with where its time went.
import { html, nothing, type TemplateResult } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import { hexWord } from '../../core/bytes';
import { ACTIVITIES, type Activity } from '../../core/workbench/lab/activity';
import type { Filled } from '../../core/workbench/lab/loads';
import type { LoadSummary } from '../../core/workbench/lab/strip';
import { inSeconds } from '../../core/workbench/lab/tables';
import type { FromDrivePage } from './messages';

const NAMES: Record<Activity, string> = {
  stepping: 'stepping',
  waitingForSector: 'waiting for a sector',
  reading: 'reading',
  sending: 'sending',
  waitingForC64: 'waiting for the C64',
};

export interface LoadActions {
  post(message: FromDrivePage): void;
  goTo(load: LoadSummary): void;
}

function row(
  load: LoadSummary,
  index: number,
  filled: readonly Filled[] | undefined,
  actions: LoadActions,
): TemplateResult {
  const { start, length, blocks, bytesPerSecond, times, lostRevolutions, readTwice } = load;
  const ask = (address?: number) => (): void =>
    actions.post({ type: 'memory', from: start, to: start + length, address });
  const parts = ACTIVITIES.map((activity) => `${inSeconds(times[activity])} ${NAMES[activity]}`).join(', ');
  const stretch = (range: Filled): TemplateResult =>
    html`<button class="link mono" title="Save as PRG" @click=${ask(range.start)}>
      ${hexWord(range.start)}-${hexWord(range.end - 1)}
    </button> `;
  return html`<tr>
    <td>
      <button class="link" aria-label="Go to load ${index + 1}" @click=${() => actions.goTo(load)}>${index + 1}</button>
    </td>
    <td>${inSeconds(start)}</td>
    <td>${inSeconds(length)}</td>
    <td>${blocks}</td>
    <td>${bytesPerSecond}</td>
    <td class="shares">
      <div role="img" title=${parts} aria-label=${parts}>
        ${ACTIVITIES.map((activity) => html`<span class=${activity} style=${styleMap({ flexGrow: String(times[activity] / length) })}></span>`)}
      </div>
    </td>
    <td>${lostRevolutions}</td>
    <td>${readTwice}</td>
    <td class="filled">
      ${filled ? (filled.length > 0 ? filled.map(stretch) : 'none') : html`<button class="link" aria-label="Show the memory of load ${index + 1}" @click=${ask()}>Show</button>`}
    </td>
  </tr>`;
}

export function loadsTable(
  loads: readonly LoadSummary[],
  memory: ReadonlyMap<number, readonly Filled[]>,
  actions: LoadActions,
): unknown {
  if (loads.length === 0) return nothing;
  return html`<div class="loads" tabindex="0">
      <table aria-label="Loads">
        <thead>
          <tr>
            <th>Load</th>
            <th>Start</th>
            <th>Length</th>
            <th>Blocks</th>
            <th>B/s</th>
            <th class="shares">Time</th>
            <th title="Whole turns of the disk spent waiting for a sector">Lost</th>
            <th title="Blocks that were read again">Twice</th>
            <th class="filled">Memory</th>
          </tr>
        </thead>
        <tbody>
          ${loads.map((load, index) => row(load, index, memory.get(load.start), actions))}
        </tbody>
      </table>
    </div>
    <div class="legend muted">
      ${ACTIVITIES.map((activity) => html`<span class="lamp"><span class="key ${activity}"></span>${NAMES[activity]}</span>`)}
    </div>`;
}
