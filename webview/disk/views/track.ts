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

function segmentRow(disk: Disk, segment: TrackSegment, index: number, current: boolean): TemplateResult {
  const { kind, start, block, id, fault } = segment;
  const sector =
    block &&
    (disk.geometry.has(block) ? placeLink(disk, { block, offset: 0 }, { tabStop: current }) : blockText(block));
  return html`<tr class=${current ? 'current reveal' : ''} @click=${() => choose(index)}>
    <td class="mono muted">${hex(start >> 3, 4)}.${start & 7}</td>
    <td>
      <button tabindex=${current ? 0 : -1} @focus=${() => choose(index)}>
        <span class="swatch ${kind}"></span>${NAMES[kind]}
      </button>
    </td>
    <td class="mono">${sizeText(segment)}</td>
    <td class="mono">${sector} ${id ? `ID ${quoted(id)}` : nothing} <span class="problem">${fault}</span></td>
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
  const raw = Array.from(segmentBytes(track, segments[current]), (byte) => hex(byte)).join(' ');
  return html`<div class="strip" aria-hidden="true">${segments.map(bar)}</div>
    <div class="track-body">
      <div>
        <table class="fields" aria-label="Parts of the track" @keydown=${moveAmongButtons}>
          ${segments.map((segment, index) => segmentRow(disk, segment, index, index === current))}
        </table>
      </div>
      <p class="raw mono" tabindex="0" aria-label="Raw GCR bytes">${raw}</p>
    </div>`;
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
