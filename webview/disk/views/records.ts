// A REL file's records.
import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { Disk } from '../../../core/disk/disk';
import { BLOCK_PAYLOAD, LINK_SIZE } from '../../../core/disk/dos/chain';
import { FIELD, type DirectoryEntry } from '../../../core/disk/dos/directory';
import { readRecords } from '../../../core/disk/files/relative';
import { counted } from '../../../core/disk/wording';
import { petsciiToText } from '../../../core/petscii/text';
import { screenCode } from '../../../core/petscii/unicode';
import { glyphLine } from '../../shared/glyphs';
import { state, update } from '../state';
import { moveAmongButtons, placeLink } from './parts';

const RECORDS_AT_ONCE = 200;
let recordsShown = RECORDS_AT_ONCE;

function table(disk: Disk, entry: DirectoryEntry): TemplateResult {
  const length = entry.bytes[FIELD.recordLength];
  const records = readRecords(disk, entry.slot);
  const { blocks } = disk.chain(entry.start);
  const more = (): void => {
    recordsShown += 5 * RECORDS_AT_ONCE;
    update({});
  };
  const rows = records.slice(0, recordsShown).map(({ number, bytes, empty }) => {
    const start = (number - 1) * length;
    const place = { block: blocks[Math.floor(start / BLOCK_PAYLOAD)], offset: LINK_SIZE + (start % BLOCK_PAYLOAD) };
    const content = html`<span role="img" aria-label=${petsciiToText(bytes)} title=${petsciiToText(bytes)}>
      ${glyphLine(bytes.map(screenCode), state.charset)}
    </span>`;
    return html`<tr>
      <td class="mono">${placeLink(disk, place, { label: String(number), tabStop: number === 1 })}</td>
      <td>${empty ? html`<span class="muted">empty</span>` : content}</td>
    </tr>`;
  });
  return html`<h2>${counted(records.length, 'record')} of ${counted(length, 'byte')}</h2>
    <table class="records" aria-label="Records" @keydown=${moveAmongButtons}>
      ${rows}
    </table>
    <button class="link" ?hidden=${records.length <= recordsShown} @click=${more}>Show more</button>`;
}

export function recordTable(disk: Disk, entry: DirectoryEntry): unknown {
  return guard([entry, state.charset, recordsShown], () => table(disk, entry));
}
