import { html, type TemplateResult } from 'lit';
import { disassemble } from '../../../core/asm/disassemble';
import type { Disk } from '../../../core/disk/disk';
import { BUFFERS } from '../../../core/machine/firmware/memory-map';
import { DRIVE_NAMES } from '../../../core/workbench/addresses';
import { state } from '../state';

/** The sector as drive code would find it in the first buffer. */
export function codeListing(disk: Disk): TemplateResult {
  const { text } = disassemble(disk.sector(state.selection.block), BUFFERS, { nameOf: DRIVE_NAMES.nameOf });
  return html`<pre class="code" tabindex="0" aria-label="The sector as a disassembly">${text}</pre>`;
}
