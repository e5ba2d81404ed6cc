// Every sector, as a grid with a column for each track and as the round disk. The chosen file's chain is lit in order.
import { html, nothing, svg, type SVGTemplateResult, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Disk } from '../../../core/disk/disk';
import { isArt } from '../../../core/disk/dos/ownership';
import { blockText, type Block, type Geometry } from '../../../core/disk/geometry';
import { iconButton } from '../../shared/controls';
import { RoundDisk, roundDiskFrame } from '../../shared/round-disk';
import { clamp, dispatch, menuContext } from '../keys';
import { currentEntry, run, selectPlace, showView, state, update } from '../state';
import { describeRead, readsLegend, readsOverlay, readsTool } from './run-reads';
import { describeSector, hueOf, sectorUses, USES } from './sector-use';

const CELL = 10;
const LABEL_EVERY = 5;
/** How long the chain takes to light, at most. */
const LIGHTING_MS = 900;

const roundDisks = new Map<Geometry, RoundDisk>();

function roundDiskOf(geometry: Geometry): RoundDisk {
  const counts = Array.from({ length: geometry.tracks }, (_, index) => geometry.sectorsOn(index + 1));
  const round = roundDisks.get(geometry) ?? new RoundDisk(counts);
  roundDisks.set(geometry, round);
  return round;
}

function cellOutline({ track, sector }: Block): string {
  return `M${(track - 1) * CELL + 0.6} ${sector * CELL + 0.6}h8.8v8.8h-8.8z`;
}

/** The lit chain and the cursor, in either drawing. Later blocks light later and stay fainter. */
function overlay(disk: Disk, chain: readonly Block[], outline: (block: Block) => string): SVGTemplateResult {
  const { reads } = state;
  const entry = currentEntry(disk);
  const pace = Math.min(60, LIGHTING_MS / chain.length);
  const lit = chain.map((block, order) => {
    const style = `animation-delay: ${order * pace}ms; fill-opacity: ${1 - (0.5 * order) / chain.length}`;
    return svg`<path class="lit" d=${outline(block)} data-order=${order} .style=${style}></path>`;
  });
  return svg`${reads ? svg`<g class="chain">${guard([reads], () => readsOverlay(disk.geometry, reads, outline))}</g>` : keyed(entry?.slot, svg`<g class="chain ${entry ? hueOf(entry) : ''}">${lit}</g>`)}
    <path class="cursor" d=${outline(state.selection.block)}></path>`;
}

function cells(disk: Disk, blocks: readonly Block[]): SVGTemplateResult[] {
  return blocks.map((block) => {
    const { track, sector } = block;
    const use = sectorUses(disk)[disk.geometry.index(block)];
    const [x, y] = [(track - 1) * CELL, sector * CELL];
    const cross = svg`<path class="cross" d="M${x + 2.5} ${y + 2.5}l5 5m0 -5l-5 5"></path>`;
    const dot = svg`<circle class="dot" cx=${x + CELL / 2} cy=${y + CELL / 2} r="1.8"></circle>`;
    return svg`<path class="sector ${use}" d=${cellOutline(block)} data-track=${track} data-sector=${sector}></path>${
      use === 'bad' ? cross : use === 'leftover' ? dot : nothing
    }`;
  });
}

/** The tracks from `first` to `last`. */
function grid(disk: Disk, chain: readonly Block[], first: number, last: number): TemplateResult {
  const { geometry } = disk;
  const has = ({ track }: Block): boolean => track >= first && track <= last;
  const blocks = geometry.blocks.filter(has);
  const [left, width, height] = [(first - 1) * CELL, (last - first + 1) * CELL, geometry.sectorsOn(1) * CELL];
  const size = Math.round(width / 36);
  const tracks = blocks.filter(({ track, sector }) => sector === 0 && (track === first || track % LABEL_EVERY === 0));
  const sectors = blocks.filter(({ track, sector }) => track === first && sector % LABEL_EVERY === 0);
  return html`<svg
    class="grid"
    viewBox="${left - 1.7 * size} ${-1.3 * size} ${width + 2 * size} ${height + 1.5 * size}"
    font-size=${size}
    role="img"
    aria-label="Sectors by track"
  >
    ${tracks.map(({ track }) => svg`<text x=${(track - 0.5) * CELL} y="-3" text-anchor="middle">${track}</text>`)}
    ${sectors.map(({ sector }) => svg`<text x=${left - 3} y=${(sector + 0.5) * CELL + size / 3} text-anchor="end">${sector}</text>`)}
    <g class="surface">${guard([disk], () => cells(disk, blocks))}</g>
    ${overlay(disk, chain, (block) => (has(block) ? cellOutline(block) : ''))}
  </svg>`;
}

/** A D71 or D81 is drawn in two halves, which go below each other where side by side their cells would be too small. */
function grids(disk: Disk, chain: readonly Block[]): TemplateResult[] {
  const { model, tracks } = disk.geometry;
  if (model === '1541') return [grid(disk, chain, 1, tracks)];
  return [grid(disk, chain, 1, tracks / 2), grid(disk, chain, tracks / 2 + 1, tracks)];
}

function round(disk: Disk, chain: readonly Block[]): TemplateResult {
  const drawing = roundDiskOf(disk.geometry);
  const classOf = (track: number, sector: number): string => sectorUses(disk)[disk.geometry.index({ track, sector })];
  const route = chain.map(({ track, sector }) => drawing.centre(track, sector));
  return roundDiskFrame(
    'Sectors on the disk',
    svg`<g class="surface">${guard([disk], () => drawing.surface(classOf))}</g>
      ${overlay(disk, chain, ({ track, sector }) => drawing.outline(track, sector))}
      <polyline class="route" points=${route.join(' ')} stroke-opacity=${clamp(6 / route.length, 0.1, 0.7)}></polyline>`,
  );
}

function blockAt({ target }: Event): Block | undefined {
  const { track, sector } = (target as SVGElement).dataset;
  return track ? { track: Number(track), sector: Number(sector) } : undefined;
}

function onKey(disk: Disk, event: KeyboardEvent): void {
  const { geometry } = disk;
  const move = (across: number, down: number) => () => {
    const { block } = state.selection;
    const track = clamp(block.track + across, 1, geometry.tracks);
    selectPlace(disk, {
      block: { track, sector: clamp(block.sector + down, 0, geometry.sectorsOn(track) - 1) },
      offset: 0,
    });
  };
  dispatch(event, {
    ArrowLeft: move(-1, 0),
    ArrowRight: move(1, 0),
    ArrowUp: move(0, -1),
    ArrowDown: move(0, 1),
    Home: move(-Infinity, 0),
    End: move(Infinity, 0),
    Space: () => run('toggleAllocation'),
    Enter: () => showView('sector'),
  });
}

export function bamView(disk: Disk): TemplateResult {
  const entry = currentEntry(disk);
  const chain = entry && !state.reads && !isArt(disk, entry) ? disk.parts(entry).flatMap(({ blocks }) => blocks) : [];
  const describe = (block: Block): string =>
    `${blockText(block)} · ${describeSector(disk, block)}${describeRead(block)}`;
  const choose = (event: MouseEvent): void => {
    const block = blockAt(event);
    if (block) selectPlace(disk, { block, offset: 0 });
    if (block && state.allocating && event.type === 'click') run('toggleAllocation');
  };
  const onHover = (event: MouseEvent): void => {
    const block = blockAt(event);
    (event.currentTarget as HTMLElement).title = block ? describe(block) : '';
  };
  const present = new Set(sectorUses(disk).flatMap((use) => use.replace(/\d/, '0').split(' ')));
  return html`<div
      class="maps ${disk.geometry.model === '1541' ? '' : 'halves'} ${chain.length > 0 || state.reads ? 'has-chain' : ''} ${state.allocating ? 'allocating' : ''}"
      tabindex="0"
      role="application"
      aria-label="Block map. Arrow keys move, Space allocates or frees, Enter shows the sector."
      data-vscode-context=${menuContext('map')}
      @keydown=${(event: KeyboardEvent) => onKey(disk, event)}
      @click=${choose}
      @contextmenu=${choose}
      @dblclick=${(event: Event) => blockAt(event) && !state.allocating && showView('sector')}
      @mouseover=${onHover}
    >
      ${grids(disk, chain)} ${round(disk, chain)}
    </div>
    <p class="status map-status" aria-live="polite">${describe(state.selection.block)}</p>
    <ul class="legend muted" aria-label="Colours">
      ${
        state.reads
          ? readsLegend()
          : Object.entries(USES).map(([use, meaning]) =>
              present.has(use) ? html`<li><span class="swatch ${use}"></span>${meaning}</li>` : nothing,
            )
      }
    </ul>`;
}

export function bamTools(disk: Disk): TemplateResult {
  const { format, geometry, bam, gzipped } = disk;
  const speeder = bam.extension && { speeddos: 'SpeedDOS BAM', dolphindos: 'DolphinDOS BAM' }[bam.extension];
  const facts = [format.toUpperCase(), gzipped && 'gzip', `${geometry.tracks} tracks`, speeder];
  const { allocating } = state;
  return html`<span class="muted facts">${facts.filter(Boolean).join(' · ')}</span>${readsTool()}
    ${iconButton('checklist', 'Click to Allocate or Free', () => update({ allocating: !allocating }), { pressed: allocating })}`;
}
