// What is wrong with the disk. A fix shows what it would change before it is applied.
import { html, nothing, type TemplateResult } from 'lit';
import { hex, hexByte } from '../../../core/bytes';
import { checkDisk, repairDisk, type Repair } from '../../../core/disk/check/check';
import type { Finding } from '../../../core/disk/check/finding';
import type { Disk } from '../../../core/disk/disk';
import type { Edit, SectorPatch } from '../../../core/disk/edit/edit';
import { blockText } from '../../../core/disk/geometry';
import { errorText } from '../../../core/disk/image/error-bytes';
import { sectorFields } from '../../../core/disk/inspect/fields';
import { counted } from '../../../core/disk/wording';
import { messageOf } from '../../../core/errors';
import { button, icon, iconButton } from '../../shared/controls';
import { jump, perDisk, post, run, showView, state, update } from '../state';
import { fieldAt } from './hex-grid';
import { placeLink } from './parts';

const ICONS = { error: 'error', warning: 'warning', note: 'info' };
const MAX_CHANGES = 100;

const findingsOf = perDisk(checkDisk);

/** Marks a finding and shows its byte. */
export function revealFinding(disk: Disk, finding: number): void {
  const place = findingsOf(disk).at(finding)?.place;
  showView('check');
  if (place) showView('sector');
  if (place) jump(disk, place);
  update({ finding });
}

type Change = [place: string, what: string, before: string, after: string];

/** A patch by the fields that it changes; bytes in no field stand for themselves. */
function changesIn(disks: readonly [Disk, Disk], { block, before, after }: SectorPatch): Change[] {
  const [old, now] = disks.map((disk) => sectorFields(disk, block));
  const changes: Change[] = [];
  for (let offset = 0; offset < before.data.length; offset++) {
    if (before.data[offset] === after.data[offset]) continue;
    const [was, is] = [fieldAt(old, offset), fieldAt(now, offset)];
    const named = was && is && was.value !== is.value;
    const name = (is ?? was)?.name ?? `Byte ${hexByte(offset)}`;
    if (named) changes.push([blockText(block), name, was.value, is.value]);
    else changes.push([blockText(block), name, hex(before.data[offset]), hex(after.data[offset])]);
    if (named) offset = is.offset + is.length - 1;
  }
  if (before.error !== after.error)
    changes.push([blockText(block), 'Error byte', errorText(before.error), errorText(after.error)]);
  return changes;
}

function preview(disk: Disk, make: () => Edit | Repair, finding?: number): TemplateResult {
  let edit: Edit | Repair;
  try {
    edit = make();
  } catch (error) {
    return html`<p class="preview problem" role="alert">${messageOf(error)}</p>`;
  }
  const fixed = 'fixed' in edit ? edit.fixed : [];
  const result = disk.apply(edit);
  const changes = edit.patches.flatMap((patch) => changesIn([disk, result], patch));
  return html`<div class="preview" role="group" aria-label="What the fix changes">
    <footer class="reveal">
      ${button('Apply', () => post({ type: 'fix', revision: state.revision, finding }), { primary: true })}
      ${button('Cancel', () => update({ previewing: undefined }))}
      <span class="muted">${counted(changes.length, 'change')} in ${counted(edit.patches.length, 'sector')}</span>
    </footer>
    ${
      fixed.length > 0
        ? html`<ul>
            ${fixed.map(({ message, fix }) => html`<li>${fix?.title}: <span class="muted">${message}</span></li>`)}
          </ul>`
        : nothing
    }
    ${edit.warnings.map((warning) => html`<p>${icon('warning')} ${warning}</p>`)}
    <table>
      ${changes.slice(0, MAX_CHANGES).map(
        ([place, what, before, after]) =>
          html`<tr>
            <td class="mono muted">${place}</td>
            <td>${what}</td>
            <td class="mono"><del>${before}</del> <ins>${after}</ins></td>
          </tr>`,
      )}
    </table>
  </div>`;
}

function item(disk: Disk, { severity, message, place, fix }: Finding, index: number): TemplateResult {
  const open = state.previewing === index;
  const toggle = (): void => update({ previewing: open ? undefined : index, finding: index });
  return html`<li class=${state.finding === index ? 'current reveal' : ''}>
    <span class=${severity} role="img" aria-label=${severity}>${icon(ICONS[severity])}</span>
    <div>
      ${message}
      <span class="links">
        ${place ? placeLink(disk, place, { label: `${blockText(place.block)} ${hexByte(place.offset)}` }) : nothing}
        ${fix ? html`<button class="link" aria-expanded=${open} @click=${toggle}>${fix.title}…</button>` : nothing}
      </span>
      ${fix && open ? preview(disk, () => fix.edit(), index) : nothing}
    </div>
  </li>`;
}

export function checkView(disk: Disk): TemplateResult {
  const findings = findingsOf(disk);
  if (findings.length === 0) return html`<p class="status">${icon('pass')} Nothing is wrong with this disk.</p>`;
  return html`${state.previewing === 'all' ? preview(disk, () => repairDisk(disk)) : nothing}
    <ul class="findings" aria-label="Findings">
      ${findings.map((finding, index) => item(disk, finding, index))}
    </ul>`;
}

export function checkBadge(disk: Disk): unknown {
  const count = findingsOf(disk).filter(({ severity }) => severity !== 'note').length;
  return count > 0 ? html`<span class="badge">${count}</span>` : nothing;
}

export function checkTools(disk: Disk): TemplateResult[] {
  const disabled = !findingsOf(disk).some(({ fix }) => fix?.automatic);
  return [
    iconButton('wrench', 'Preview All Safe Fixes', () => update({ previewing: 'all' }), { disabled }),
    iconButton('history', 'Undelete Files', () => run('undelete')),
  ];
}
