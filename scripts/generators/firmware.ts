// Assembles the DOS, the KERNAL and BASIC into core/machine/firmware/built-in.generated.ts.
import { readFileSync, writeFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import type { DebugSymbol, SourcePlace } from '../../core/asm/debug-info';
import type { FirmwareSource, PackedFirmware } from '../../core/machine/firmware/built-in';
import { JAM } from '../../core/machine/firmware/types';
import { assembleOrThrow } from '../../platform/assemble';
import { inRoot } from '../paths';

const JMP_INDIRECT = 0x6c;

const pack = (data: Uint8Array | string): string => deflateRawSync(data, { level: 9 }).toString('base64');
const shortPath = (file: string): string => relative(inRoot('firmware'), file).replaceAll(sep, '/');
const shortPlace = ({ file, line }: SourcePlace): SourcePlace => ({ file: shortPath(file), line });

/** The first line of the comment above a label. */
function describe(texts: FirmwareSource['texts'], { place }: DebugSymbol): string {
  const above = place ? texts[place.file].split('\n').slice(0, place.line - 1) : [];
  const block = above.slice(above.findLastIndex((line) => !/^;|^\s+\+public/.test(line)) + 1);
  return block.find((line) => line.startsWith(';'))?.slice(2) ?? '';
}

function packFirmware(name: string, romStart: number): PackedFirmware & { source: string } {
  const { bytes, start, files, info } = assembleOrThrow(inRoot('firmware', name, `${name}.asm`));
  const rom = new Uint8Array(0x10000 - romStart).fill(JAM);
  rom.set(bytes, start - romStart);
  const texts = Object.fromEntries(files.map((file) => [shortPath(file), readFileSync(file, 'utf8')]));
  const spans = info.spans.map(({ bytes: _, callers, ...span }) => ({
    ...span,
    ...shortPlace(span),
    callers: callers?.map(shortPlace),
  }));
  const symbols = info.symbols.map((symbol) => ({ ...symbol, place: symbol.place && shortPlace(symbol.place) }));
  const labels = symbols
    .filter(({ isLabel, isLocal }) => isLabel && !isLocal)
    .map((symbol) => ({ name: symbol.name, address: symbol.value, description: describe(texts, symbol) }))
    .sort((a, b) => a.address - b.address);
  const marked = (pattern: RegExp): RegExpExecArray[] =>
    Object.values(texts).flatMap((text) => [...text.matchAll(pattern)]);
  return {
    code: pack(rom),
    labels: pack(JSON.stringify(labels)),
    source: pack(JSON.stringify({ texts, spans, symbols } satisfies FirmwareSource)),
    entries: marked(/\+(?:public|native) \$(\w{4})/g).map(([, address]) => parseInt(address, 16)),
    indirectJumps: info.spans
      .filter(({ isCode, bytes }) => isCode && bytes?.[0] === JMP_INDIRECT)
      .map(({ address }) => address),
    tables: marked(/\+table \$(\w{4}), (\d+)/g).map(([, address, size]) => [parseInt(address, 16), Number(size)]),
  };
}

export function generate(): void {
  const parts = Object.entries({ DOS: 0xc000, KERNAL: 0xe000, BASIC: 0xa000 }).map(([name, start]) => {
    const { source, ...rest } = packFirmware(name.toLowerCase(), start);
    return `export const ${name}: PackedFirmware = ${JSON.stringify(rest)};\n${name === 'BASIC' ? '' : `export const ${name}_SOURCE: string = '${source}';\n`}`;
  });
  writeFileSync(
    inRoot('core', 'machine', 'firmware', 'built-in.generated.ts'),
    `import type { PackedFirmware } from './built-in';\n${parts.join('')}`,
  );
}
