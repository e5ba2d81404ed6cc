// Everything about the chosen file: its facts, its chains and a GEOS file's icon and info.
import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { hexWord } from '../../../core/bytes';
import type { Disk } from '../../../core/disk/disk';
import { faultText } from '../../../core/disk/dos/chain';
import { GEOS_ICON, type DirectoryEntry } from '../../../core/disk/dos/directory';
import { quotedName } from '../../../core/disk/dos/names';
import { isArt } from '../../../core/disk/dos/ownership';
import type { FilePart } from '../../../core/disk/dos/parts';
import { loadAddressOf } from '../../../core/disk/edit/entries';
import { geosInfo, type GeosInfo } from '../../../core/disk/files/geos';
import { readFile } from '../../../core/disk/files/read';
import { counted } from '../../../core/disk/wording';
import { iconButton } from '../../shared/controls';
import { bitmapPath } from '../../shared/glyphs';
import type { DiskCommand } from '../messages';
import { currentEntry, run } from '../state';
import { isProgram } from './directory';
import { fact, moveAmongButtons, placeLink } from './parts';
import { ROLES } from './sector-use';

function changeable(text: string, command: DiskCommand): TemplateResult {
  return html`<button class="link" title="Change" @click=${() => run(command)}>${text}</button>`;
}

function geosIcon({ icon }: GeosInfo): TemplateResult {
  const { width, height } = GEOS_ICON;
  const rows = Array.from({ length: height }, (_, y) =>
    icon.subarray(y * width, (y + 1) * width).reduce((bits, byte) => (bits << 8) | byte, 0),
  );
  return html`<svg class="geos-icon" viewBox="0 0 ${width * 8} ${height}" role="img" aria-label="GEOS icon">
    <path d="M0 0${bitmapPath(rows, width * 8)}"></path>
  </svg>`;
}

function chainFact(disk: Disk, part: FilePart): unknown {
  const links = part.blocks.map((block, order) => placeLink(disk, { block, offset: 0 }, { tabStop: order === 0 }));
  const fault = part.fault && html`<span class="problem">${faultText(part, part.fault)}</span>`;
  const name = `${ROLES[part.role]} ${part.record ?? ''}`;
  return fact(name, html`<span class="links mono" @keydown=${moveAmongButtons}>${links}${fault}</span>`);
}

function details(disk: Disk, entry: DirectoryEntry): TemplateResult {
  const { data, recordLength, damage } = readFile(disk, entry.slot);
  const [geos, art] = [geosInfo(disk, entry.slot), isArt(disk, entry)];
  const load = isProgram(disk, entry) ? loadAddressOf(disk, entry) : undefined;
  const span = load !== undefined && `${hexWord(load)}–${hexWord(load + Math.max(0, data.length - 3))}`;
  const parts = art ? [] : disk.parts(entry);
  const blocks = parts.reduce((sum, part) => sum + part.blocks.length, 0);
  const type = [entry.type, entry.locked && 'locked', !entry.closed && 'not closed'].filter(Boolean).join(', ');
  return html`<div class="file-facts">
    <dl>
      ${fact('Name', changeable(quotedName(entry), 'rename'))} ${fact('Type', changeable(type, 'changeType'))}
      ${fact('Size', art ? 'A line of art, with no file' : `${counted(data.length, 'byte')} in ${counted(blocks, 'block')}`)}
      ${fact('Loads at', span && changeable(span, 'changeLoadAddress'))}
      ${fact('Records', recordLength && `${Math.ceil(data.length / recordLength)} of ${counted(recordLength, 'byte')}`)}
      ${fact('Listed', changeable(counted(entry.blocks, 'block'), 'changeBlockCount'))}
      ${fact('Damage', damage && html`<span class="problem">${damage}</span>`)}
      ${fact('GEOS', geos && `${geos.kind}, ${geos.structure}`)} ${fact('Class', geos?.className)}
      ${fact('Author', geos?.author)} ${fact('Date', geos?.date)} ${fact('About', geos?.description)}
      ${fact('Entry', placeLink(disk, entry.place))} ${parts.map((part) => chainFact(disk, part))}
    </dl>
    ${geos ? geosIcon(geos) : nothing}
  </div>`;
}

export function fileView(disk: Disk): unknown {
  const entry = currentEntry(disk);
  if (!entry) return html`<p class="status muted">Choose a file in the directory.</p>`;
  return guard([entry], () => details(disk, entry));
}

export function fileTools(disk: Disk): TemplateResult[] {
  const entry = currentEntry(disk);
  return [
    iconButton('go-to-file', 'Open', () => run('open'), { disabled: !entry }),
    iconButton('code', 'Open as Disassembly', () => run('disassemble'), { disabled: !isProgram(disk, entry) }),
    iconButton('references', 'Find This File on Other Disks', () => run('findCopies'), { disabled: !entry }),
    iconButton('lock', 'Locked', () => run('toggleLock'), { disabled: !entry, pressed: entry?.locked ?? false }),
  ];
}
