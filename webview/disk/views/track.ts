// A G64's track as it lies under the head: sync marks, headers, data and gaps, to scale and as raw bytes.
import { html, nothing, type TemplateResult } from 'lit';
import { hex } from '../../../core/bytes';
import type { Disk } from '../../../core/disk/disk';
import { quoted } from '../../../core/disk/dos/directory';
import { HALF_TRACKS, halfTrackOf, trackOf, type Track } from '../../../core/disk/gcr/track';
import { blockText } from '../../../core/disk/geometry';
import { segmentBytes, trackSegments, type TrackSegment } from '../../../core/disk/inspect/track';
import { iconButton } from '../../shared/controls';
import { perDisk, selectPlace, state, update } from '../state';
import { moveAmongButtons, placeLink } from './parts';

const NAMES = { sync: 'Sync', header: 'Header', data: 'Data', gap: 'Gap', other: 'Other' };
/** A track of noise has thousands of sync marks. */
const MAX_SEGMENTS = 600;

const surfaceOf = perDisk((disk) => disk.recorded ?? []);

/** The half track and segment that were chosen here, while the selected sector is on track `from`. */
let chosen: { from: number; halfTrack: number; segment?: number } | undefined;

function position(): NonNullable<typeof chosen> {
  const { track } = state.selection.block;
  if (chosen?.from !== track) chosen = { from: track, halfTrack: halfTrackOf(track) };
  return chosen;
}

function step(disk: Disk, by: number): void {
  const halfTrack = position().halfTrack + by;
  const block = { track: trackOf(halfTrack), sector: 0 };
  const hasSectors = Number.isInteger(block.track) && disk.geometry.has(block);
  chosen = { from: hasSectors ? block.track : position().from, halfTrack };
  if (hasSectors) selectPlace(disk, { block, offset: 0 });
  else update({});
}

function choose(segment: number): void {
  chosen = { ...position(), segment };
  update({});
}

function sizeText({ kind, length }: TrackSegment): string {
  return kind === 'sync' || length % 8 !== 0 ? `${length} bits` : `${length / 8} bytes`;
}

function part(segment: TrackSegment, index: number, current: boolean): TemplateResult {
  const { kind, fault } = segment;
  return html`<button
    class="part ${current ? 'current reveal' : ''}"
    tabindex=${current ? 0 : -1}
    title="${NAMES[kind]} of ${sizeText(segment)}"
    @focus=${() => choose(index)}
    @click=${() => choose(index)}
  >
    <span class="swatch ${fault ? 'bad' : kind}"></span>${NAMES[kind]}
    <span class="mono muted">${sizeText(segment).replace(' bytes', '').replace(' bits', 'b')}</span>
  </button>`;
}

/** One row for each sector: from the sync mark before a header to the next such. */
function rowsOf(segments: readonly TrackSegment[]): number[][] {
  const rows: number[][] = [];
  segments.forEach(({ kind }, index) => {
    const followsHeader =
      segments.at(index + 1)?.kind === 'data' && rows.at(-1)?.every((each) => segments[each].kind !== 'data');
    if (rows.length === 0 || (kind === 'sync' && !followsHeader)) rows.push([]);
    rows[rows.length - 1].push(index);
  });
  return rows;
}

function sectorRow(
  disk: Disk,
  segments: readonly TrackSegment[],
  row: readonly number[],
  current: number,
): TemplateResult {
  const block = row.map((index) => segments[index].block).find(Boolean);
  const faults = row.flatMap((index) => segments[index].fault ?? []).join(', ');
  const sector =
    block &&
    (disk.geometry.has(block)
      ? placeLink(disk, { block, offset: 0 }, { tabStop: row.includes(current) })
      : blockText(block));
  return html`<tr>
    <td class="mono">${sector}</td>
    ${row.map((index) => html`<td>${part(segments[index], index, index === current)}</td>`)}
    <td class="problem">${faults}</td>
  </tr>`;
}

function contents(disk: Disk, track: Track): TemplateResult {
  const segments = trackSegments(track).slice(0, MAX_SEGMENTS);
  const ofSector = segments.findIndex(({ block }) => block?.sector === state.selection.block.sector);
  const current = Math.min(position().segment ?? Math.max(0, ofSector), segments.length - 1);
  const bar = ({ kind, fault, length }: TrackSegment, index: number): TemplateResult =>
    html`<span
      class="${fault ? 'bad' : kind} ${index === current ? 'here' : ''}"
      .style=${`flex-grow: ${length}`}
      @click=${() => choose(index)}
    ></span>`;
  const { kind, start, id } = segments[current];
  const raw = Array.from(segmentBytes(track, segments[current]), (byte) => hex(byte)).join(' ');
  const about = `${NAMES[kind]} of ${sizeText(segments[current])} at ${hex(start >> 3, 4)}.${start & 7}${id ? `, ID ${quoted(id)}` : ''}:`;
  return html`<div class="strip" aria-hidden="true">${segments.map(bar)}</div>
    <div class="track-parts">
      <table aria-label="Parts of the track" @keydown=${moveAmongButtons}>
        ${rowsOf(segments).map((row) => sectorRow(disk, segments, row, current))}
      </table>
    </div>
    <p class="raw" tabindex="0" aria-label="Raw GCR bytes">
      <span class="muted">${about}</span> <span class="mono">${raw}</span>
    </p>`;
}

export function trackView(disk: Disk): TemplateResult {
  const { halfTrack } = position();
  const track = surfaceOf(disk)[halfTrack];
  const facts = track ? `${track.length / 8} bytes · speed zone ${track.zone}` : 'not in the image';
  return html`<div class="track">
    <p class="status" aria-live="polite"><span class="sector-name">Track ${trackOf(halfTrack)}</span> ${facts}</p>
    ${track ? contents(disk, track) : nothing}
  </div>`;
}

export function trackTools(disk: Disk): TemplateResult[] {
  const { halfTrack } = position();
  return [
    iconButton('chevron-left', 'Half a Track Out', () => step(disk, -1), { disabled: halfTrack === 0 }),
    iconButton('chevron-right', 'Half a Track In', () => step(disk, 1), { disabled: halfTrack === HALF_TRACKS - 1 }),
  ];
}
