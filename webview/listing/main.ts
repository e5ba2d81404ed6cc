// A BASIC listing as the C64 would show it.
import { html, nothing, render, type TemplateResult } from 'lit';
import { screenRows, type Run } from '../../core/petscii/screen';
import { petsciiToText } from '../../core/petscii/text';
import type { Charset } from '../../core/petscii/unicode';
import { icon, iconButton } from '../shared/controls';
import { glyphLine, trackPixelSize } from '../shared/glyphs';
import { connect } from '../shared/host';
import './listing.css';
import type { FromListingPage, ToListingPage } from './messages';

let lines: number[][] = [];
let error = '';

const host = connect<ToListingPage, FromListingPage, Charset>((message) => {
  if (message.type === 'listing') lines = message.lines;
  error = message.type === 'error' ? message.message : '';
  draw();
});
let charset = host.saved() ?? 'upper';

function switchCharset(): void {
  charset = charset === 'upper' ? 'lower' : 'upper';
  host.save(charset);
  draw();
}

function row(runs: Run[]): TemplateResult {
  return html`<div class="row">
    ${runs.map((run) => html`<span class="colour-${run.colour}">${glyphLine(run.codes, charset)}</span>`)}
  </div>`;
}

function draw(): void {
  render(
    html`<header class="toolbar">
        <span class="error" role="status">${error ? html`${icon('error')} ${error}` : nothing}</span>
        ${iconButton('case-sensitive', 'Lower Case Character Set', switchCharset, { pressed: charset === 'lower' })}
      </header>
      <main tabindex="0">
        <div class="screen">
          ${screenRows(lines).map(
            (rows, index) =>
              html`<div class="line" role="img" aria-label=${petsciiToText(lines[index])}>${rows.map(row)}</div>`,
          )}
        </div>
      </main>`,
    document.body,
  );
}

trackPixelSize();
host.post({ type: 'ready' });
