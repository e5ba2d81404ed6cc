import { html, nothing, type TemplateResult } from 'lit';
import { hexByte } from '../../../core/bytes';
import type { Disk } from '../../../core/disk/disk';
import { linkAt } from '../../../core/disk/dos/chain';
import { blockText, sameBlock, type Block } from '../../../core/disk/geometry';
import { linksTo, sectorFields, type SectorField } from '../../../core/disk/inspect/fields';
import { iconButton } from '../../shared/controls';
import { currentEntry, jump, perDisk, run, select, state, travel, update } from '../state';
import { codeListing } from './code';
import { showAsGraphics } from './contents';
import { fieldAt, hexGrid } from './hex-grid';
import { moveAmongButtons, placeLink } from './parts';
import { describeSector } from './sector-use';

const MAX_SOURCES = 12;

const knownSources = perDisk(() => new Map<string, ReturnType<typeof linksTo>>());

function sourcesOf(disk: Disk, block: Block): ReturnType<typeof linksTo> {
  const sources = knownSources(disk).get(blockText(block)) ?? linksTo(disk, block);
  knownSources(disk).set(blockText(block), sources);
  return sources;
}

/** The blocks before and after one in its chain: the chosen file's, if it shares the block with another. */
function neighbours(disk: Disk, block: Block): (Block | undefined)[] {
  const entry = currentEntry(disk);
  const chains = [...(entry ? disk.parts(entry) : []), disk.directory].map(({ blocks }) => blocks);
  const before = chains.map((blocks) => blocks[blocks.findIndex((each) => sameBlock(each, block)) - 1]).find(Boolean);
  const next = linkAt(disk.sector(block));
  return [before ?? sourcesOf(disk, block).at(0)?.block, disk.geometry.has(next) ? next : undefined];
}

function fieldTable(disk: Disk, fields: readonly SectorField[]): TemplateResult {
  const current = fieldAt(fields, state.selection.offset);
  const row = (field: SectorField): TemplateResult => {
    const { offset, length, name, value, link } = field;
    const tabStop = field === (current ?? fields[0]);
    return html`<tr class=${field === current ? 'current' : ''} @click=${() => select({ offset, length })}>
      <td class="mono muted">${hexByte(offset)}</td>
      <td><button tabindex=${tabStop ? 0 : -1}>${name}</button></td>
      <td class="mono">${link ? placeLink(disk, { block: link, offset: 0 }, { tabStop }) : value}</td>
    </tr>`;
  };
  return html`<table class="fields" aria-label="Fields" @keydown=${moveAmongButtons}>
    ${fields.map(row)}
  </table>`;
}

function cursorText(disk: Disk, fields: readonly SectorField[]): string {
  const { block, offset, length } = state.selection;
  const [byte, field] = [disk.sector(block)[offset], fieldAt(fields, offset)];
  const value = length > 1 ? `${length} bytes` : `${hexByte(byte)} ${byte} %${byte.toString(2).padStart(8, '0')}`;
  return [`${hexByte(offset)}: ${value}`, field && `${field.name} ${field.value}`].filter(Boolean).join(' · ');
}

export function sectorView(disk: Disk): TemplateResult {
  const { block } = state.selection;
  const fields = sectorFields(disk, block);
  const sources = sourcesOf(disk, block).slice(0, MAX_SOURCES);
  return html`<p class="status">
      <button class="link sector-name" title="Go to Sector (Ctrl+G)" @click=${() => run('goToSector')}>
        ${blockText(block)}
      </button>
      ${describeSector(disk, block)}
    </p>
    <div class="sector-body">
      <div>
        ${hexGrid(disk, fields)}
        <p class="status mono muted" aria-live="polite">${cursorText(disk, fields)}</p>
      </div>
      <div class="details">
        ${state.asCode ? codeListing(disk) : fieldTable(disk, fields)}
        ${
          sources.length === 0 || state.asCode
            ? nothing
            : html`<p class="links">
                <span class="muted">Linked from</span>${sources.map((place) => placeLink(disk, place))}
              </p>`
        }
      </div>
    </div>`;
}

export function sectorTools(disk: Disk): TemplateResult[] {
  const [before, after] = neighbours(disk, state.selection.block);
  const step = (name: string, label: string, block?: Block): TemplateResult =>
    iconButton(name, label, () => block && jump(disk, { block, offset: 0 }), { disabled: !block });
  const { asCode, back, forward } = state;
  return [
    iconButton('arrow-left', 'Back (Alt+Left)', () => travel(disk, 'back'), { disabled: back.length === 0 }),
    iconButton('arrow-right', 'Forward (Alt+Right)', () => travel(disk, 'forward'), { disabled: forward.length === 0 }),
    step('chevron-up', 'Previous Block in Chain', before),
    step('chevron-down', 'Next Block in Chain', after),
    iconButton('search', 'Find in Disk (Ctrl+F)', () => run('find')),
    iconButton('paintcan', 'Fill Bytes', () => run('fill')),
    iconButton('warning', 'Set Sector Error', () => run('setError')),
    iconButton('file-media', 'Show Sectors as Graphics', showAsGraphics),
    iconButton('code', 'Show as 6502 Code', () => update({ asCode: !asCode }), { pressed: asCode }),
  ];
}
