// The turning disk with its head and lamps, and the directory as it is now.
import { html, nothing, svg, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { Geometry } from '../../core/disk/geometry';
import { petsciiToText } from '../../core/petscii/text';
import { REVERSE, screenCode } from '../../core/petscii/unicode';
import { MAP_WIDTH, TOUCHED } from '../../core/workbench/rig/sector-map';
import { glyphLine } from '../shared/glyphs';
import { RoundDisk, roundDiskFrame } from '../shared/round-disk';
import type { LiveState } from './messages';

const shapes = new Map<number, RoundDisk>();

function shapeFor(tracks: number): RoundDisk {
  const geometry = Geometry.of('1541', tracks);
  const shape =
    shapes.get(tracks) ?? new RoundDisk(Array.from({ length: tracks }, (_, index) => geometry.sectorsOn(index + 1)));
  shapes.set(tracks, shape);
  return shape;
}

function platter({ disk, sectors, track, sectorAngle, writing }: LiveState): TemplateResult {
  const shape = shapeFor(disk?.tracks ?? 35);
  const classOf = (onTrack: number, sector: number): string => {
    const touched = sectors[onTrack * MAP_WIDTH + sector];
    return touched & TOUCHED.written ? 'written' : touched & TOUCHED.read ? 'read' : '';
  };
  const radius = Math.max(shape.radius(track), 12);
  return roundDiskFrame(
    `The disk, with the head on track ${track}`,
    svg`${disk ? svg`<g transform="rotate(${(-sectorAngle * 360).toFixed(1)})">${guard([sectors.join(''), shape], () => shape.surface(classOf))}</g>` : nothing}
      <circle class="head-track" r=${radius}></circle>
      <path class="arm" d="M0 -100V${-radius}"></path>
      <rect class="head ${writing ? 'writing' : ''}" x="-5" y=${-radius - 2.5} width="10" height="5" rx="1.5"></rect>`,
  );
}

function lamp(name: string, on: boolean, text: string): TemplateResult {
  return html`<div class="lamp"><span class="light ${name} ${on ? 'on' : ''}"></span>${text}</div>`;
}

function directory({ disk }: LiveState): unknown {
  if (!disk) return html`<p class="muted">There is no disk in the drive.</p>`;
  const line = (bytes: readonly number[], index: number): TemplateResult =>
    html`<div role="listitem" aria-label=${petsciiToText(bytes)}>
      ${glyphLine(
        bytes.map((byte) => screenCode(byte) | (index === 0 ? REVERSE : 0)),
        'upper',
      )}
    </div>`;
  return html`<div class="directory" role="list" tabindex="0" aria-label="The directory, as the drive now sees it">
    ${guard([JSON.stringify(disk.directory)], () => disk.directory.map(line))}
  </div>`;
}

export function mechanism(state: LiveState): TemplateResult {
  const { led, motor, rpm, track, zone, writing, covered, disk, sectors } = state;
  const count = (bit: number): number => sectors.filter((touched) => touched & bit).length;
  return html`<div class="mechanism">
    ${platter(state)}
    <div class="facts">
      <div class="track">Track ${track}</div>
      <div class="muted">Zone ${zone}, ${writing ? 'writing' : 'reading'}${covered ? ', protected' : ''}</div>
      ${lamp('led', led, `LED ${led ? 'on' : 'off'}`)}
      ${lamp('motor', motor, rpm > 0 ? `Motor ${Math.round(rpm)} rpm` : 'Motor off')}
      <div class="lamp"><span class="key read"></span>${count(TOUCHED.read)} read</div>
      <div class="lamp"><span class="key written"></span>${count(TOUCHED.written)} written</div>
      ${disk?.changed ? html`<div class="muted">Differs from its file</div>` : nothing}
    </div>
    ${directory(state)}
  </div>`;
}
