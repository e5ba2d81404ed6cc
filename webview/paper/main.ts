// The printer's paper, in the C64's characters.
import { html, render, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { CELL } from '../../core/machine/printer/paper';
import type { Paper } from '../../core/workbench/debug/requests';
import { iconButton } from '../shared/controls';
import { glyphLine } from '../shared/glyphs';
import { connect } from '../shared/host';
import type { FromPaperPage, ToPaperPage } from './messages';
import './paper.css';

const host = connect<ToPaperPage, FromPaperPage>(({ paper }) => draw(paper));

/** A piece for each run of cells in one character set and width. */
function piecesOf(cells: readonly number[]): TemplateResult[] {
  const runs: number[][] = [];
  cells.forEach((cell, at) =>
    at > 0 && cell >> 8 === cells[at - 1] >> 8 ? runs.at(-1)?.push(cell) : runs.push([cell]),
  );
  return runs.map((run) => {
    const glyphs = glyphLine(
      run.map((cell) => cell & 0xff),
      run[0] & CELL.lowerCase ? 'lower' : 'upper',
    );
    return run[0] & CELL.wide
      ? html`${run.map((cell) => html`<span class="wide">${piecesOf([cell & ~CELL.wide])}</span>`)}`
      : glyphs;
  });
}

function draw({ rows, text }: Paper): void {
  const lines = text.split('\n');
  const disabled = rows.length === 0;
  const row = (cells: readonly number[], at: number): unknown =>
    guard([cells.join()], () => html`<div role="listitem" aria-label=${lines[at]}>${piecesOf(cells)}</div>`);
  render(
    html`<div class="toolbar">
        <h2>Printer</h2>
        <span class="muted"
          >${disabled ? 'Nothing has been printed.' : `${rows.length} ${rows.length === 1 ? 'line' : 'lines'}`}</span
        >
        <span class="spacer"></span>
        ${iconButton('copy', 'Copy as Text', () => host.post({ type: 'copy' }), { disabled })}
        ${iconButton('save-as', 'Save as Text', () => host.post({ type: 'save' }), { disabled })}
      </div>
      <div class="paper" role="list" tabindex="0" aria-label="The paper">${rows.map(row)}</div>`,
    document.body,
  );
}

draw({ rows: [], text: '' });
host.post({ type: 'ready' });
