// The BAM coloured by a run: each sector in the colour of the load that first read it, lit in the order of reading.
import { html, nothing, svg, type SVGTemplateResult } from 'lit';
import { sameBlock, type Block, type Geometry } from '../../../core/disk/geometry';
import { iconButton } from '../../shared/controls';
import type { RunRead } from '../messages';
import { state, update } from '../state';

const HUES = 8;
const LIGHTING_MS = 3000;

const hueOfLoad = (load: number): string => `hue-${(load - 1) % HUES}`;

const firstReads = (reads: readonly RunRead[]): RunRead[] =>
  [...new Map(reads.toReversed().map((read) => [`${read.track}/${read.sector}`, read])).values()].sort(
    (a, b) => reads.indexOf(a) - reads.indexOf(b),
  );

export function readsOverlay(
  geometry: Geometry,
  reads: readonly RunRead[],
  outline: (block: Block) => string,
): SVGTemplateResult[] {
  return firstReads(reads)
    .filter((read) => geometry.has(read))
    .map(
      (read, order, { length }) =>
        svg`<path class="lit ${hueOfLoad(read.load)}" d=${outline(read)} data-load=${read.load} .style=${`animation-delay: ${(order * LIGHTING_MS) / length}ms`}></path>`,
    );
}

/** The end of a sector's description. */
export function describeRead(block: Block): string {
  const { reads } = state;
  const read = reads?.find((each) => sameBlock(each, block));
  if (!reads || !read) return reads ? ' · not read' : '';
  return ` · read ${reads.filter(({ load }) => load === read.load).indexOf(read) + 1} of load ${read.load}`;
}

export function readsLegend(): unknown {
  const loads = [...new Set(state.reads?.map(({ load }) => load))];
  return loads.map((load) => html`<li><span class="swatch ${hueOfLoad(load)}"></span>Load ${load}</li>`);
}

export function readsTool(): unknown {
  return state.reads
    ? iconButton('symbol-color', 'Colour by the Run', () => update({ reads: undefined }), { pressed: true })
    : nothing;
}
