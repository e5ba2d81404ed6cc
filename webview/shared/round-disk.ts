// A disk as SVG, centred on 0,0 with radius 100. Track 1 is outermost; sectors run clockwise from the top.
import { html, svg, type SVGTemplateResult, type TemplateResult } from 'lit';

const [RIM, OUTER, INNER, HUB] = [99.5, 97, 27, 19];
/** The space left between neighbouring sectors: as a share of a track's width, and along the track. */
const [TRACK_GAP, SECTOR_GAP] = [0.16, 0.5];

export class RoundDisk {
  private readonly pitch: number;
  private readonly outlines: string[][];

  /** @param sectorCounts How many sectors each track has, from track 1. */
  constructor(readonly sectorCounts: readonly number[]) {
    this.pitch = (OUTER - INNER) / sectorCounts.length;
    this.outlines = sectorCounts.map((count, index) =>
      Array.from({ length: count }, (_, sector) => this.outline(index + 1, sector)),
    );
  }

  /** The radius of the middle of a track, which may be a half track such as 18.5. */
  radius(track: number): number {
    return OUTER - (track - 0.5) * this.pitch;
  }

  /** The middle of a sector. */
  centre(track: number, sector: number): [x: number, y: number] {
    return point(this.radius(track), (sector + 0.5) / this.sectorCounts[track - 1]);
  }

  /** The platter and its sectors, for a page that turns or layers them. Each sector has data-track and data-sector. */
  surface(classOf: (track: number, sector: number) => string): SVGTemplateResult {
    return svg`<path class="platter" d=${circle(RIM) + circle(HUB)}></path>${this.outlines.map((track, index) =>
      track.map(
        (outline, sector) =>
          svg`<path class="sector ${classOf(index + 1, sector)}" d=${outline} data-track=${index + 1} data-sector=${sector}></path>`,
      ),
    )}`;
  }

  /** The path of one sector. */
  outline(track: number, sector: number): string {
    const half = (this.pitch * (1 - TRACK_GAP)) / 2;
    const middle = this.radius(track);
    const gap = SECTOR_GAP / (4 * Math.PI * middle);
    const count = this.sectorCounts[track - 1];
    const [from, to] = [sector / count + gap, (sector + 1) / count - gap];
    const [outer, inner] = [middle + half, middle - half];
    const arc = (radius: number, sweep: number, turn: number): string =>
      `A${radius.toFixed(2)} ${radius.toFixed(2)} 0 0 ${sweep} ${point(radius, turn).join(' ')}`;
    return `M${point(outer, from).join(' ')}${arc(outer, 1, to)}L${point(inner, to).join(' ')}${arc(inner, 0, from)}Z`;
  }
}

/** The SVG element that holds a `RoundDisk`'s surface and whatever is drawn over it. */
export function roundDiskFrame(label: string, content: unknown): TemplateResult {
  return html`<svg class="round-disk" viewBox="-100 -100 200 200" role="img" aria-label=${label}>${content}</svg>`;
}

/** The place at a radius and a fraction of a turn. */
export function point(radius: number, turn: number): [x: number, y: number] {
  const angle = turn * 2 * Math.PI;
  return [Math.round(radius * Math.sin(angle) * 100) / 100, Math.round(-radius * Math.cos(angle) * 100) / 100];
}

function circle(radius: number): string {
  return `M0 ${-radius}a${radius} ${radius} 0 1 0 0 ${2 * radius}a${radius} ${radius} 0 1 0 0 ${-2 * radius}`;
}
