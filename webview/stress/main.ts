// The results of a stress run, as a grid.
import { html, nothing, render, type TemplateResult } from 'lit';
import type { StressRun } from '../../core/workbench/lab/stress';
import { inSeconds, outcomeOf, stressGrid } from '../../core/workbench/lab/tables';
import { button, icon } from '../shared/controls';
import { connect } from '../shared/host';
import type { FromStressPage, ToStressPage } from './messages';
import './stress.css';

const ICONS: Record<string, string> = { passed: 'pass', FAILED: 'error', skipped: 'circle-slash' };

const host = connect<ToStressPage, FromStressPage>(draw);

function cell(run: StressRun | null, index: number, running: boolean): TemplateResult {
  if (!run) return html`<span class="muted">${running ? 'waiting' : 'cancelled'}</span>`;
  const { title, conditions, reason, loadTime, margin } = run;
  const outcome = outcomeOf(run);
  return html`<button
    class="cell ${outcome.toLowerCase()}"
    title="${reason} Click to open it in the debugger."
    aria-label="${title}, ${conditions.video.toUpperCase()}: ${outcome.toLowerCase()}"
    @click=${() => host.post({ type: 'debug', index })}
  >
    ${icon(ICONS[outcome])}<span>${inSeconds(loadTime)}</span
    ><span class="margin">${margin === undefined ? '' : `${margin.toFixed(1)} µs`}</span>
  </button>`;
}

function draw({ cases, runs, running }: ToStressPage): void {
  const { videos, rows } = stressGrid(cases);
  const done = runs.filter((run) => run !== null);
  const failed = done.filter(({ passed }) => !passed).length;
  const summary = `${failed} of ${done.length} runs failed${done.length < cases.length ? `, and ${cases.length - done.length} ${running ? 'are to come' : 'were cancelled'}` : ''}.`;
  const row = ({ title, cells }: (typeof rows)[number]): TemplateResult =>
    html`<tr>
      <th scope="row">${title}</th>
      ${cells.map((index) => html`<td>${index < 0 ? nothing : cell(runs[index], index, running)}</td>`)}
      <td class="reason">
        ${cells.map((index) => runs[index]).find((run) => run && (!run.passed || run.skipped))?.reason}
      </td>
    </tr>`;
  render(
    html`<div class="toolbar">
        <h2>Stress</h2>
        <span role="status">${summary}</span><span class="spacer"></span>
        ${running ? button('Cancel', () => host.post({ type: 'cancel' })) : nothing}
      </div>
      <p class="muted">
        Each run shows the time of its loads and its tightest margin on the bus. Click one that failed to stop where it
        first parts from the nominal run.
      </p>
      <table>
        <thead>
          <tr>
            <td></td>
            ${videos.map((video) => html`<th scope="col">${video}</th>`)}
            <td></td>
          </tr>
        </thead>
        <tbody>
          ${rows.map(row)}
        </tbody>
      </table>`,
    document.body,
  );
}

host.post({ type: 'ready' });
