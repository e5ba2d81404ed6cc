// Writes the 6502's two cores from the one opcode table.
import { writeFileSync } from 'node:fs';
import { deflateRawSync } from 'node:zlib';
import { exactCore } from '../cpu/exact';
import { fastCore } from '../cpu/fast';
import { inRoot } from '../paths';

export function generate(): void {
  writeFileSync(inRoot('core', 'machine', 'cpu', 'exact.generated.ts'), exactCore());
  const packed = deflateRawSync(fastCore(), { level: 9 }).toString('base64');
  writeFileSync(inRoot('core', 'machine', 'cpu', 'fast.generated.ts'), `export const FAST_CORE = '${packed}';\n`);
}
