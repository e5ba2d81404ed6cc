import { html, type TemplateResult } from 'lit';
import type { Disk } from '../../../core/disk/disk';
import { hexDump } from '../../../core/disk/inspect/text-form';
import { state } from '../state';

export function codeListing(disk: Disk): TemplateResult {
  return html`<pre>${hexDump(disk.sector(state.selection.block)).join('\n')}</pre>`;
}
