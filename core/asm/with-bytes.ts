// Debug info gets the bytes that it lacks from the programs that were built with it.
import { sameBytes } from '../bytes';
import type { DebugInfo, DebugSpan } from './debug-info';

export interface LoadedProgram {
  readonly address: number;
  readonly bytes: Uint8Array;
}

function bytesFor(
  span: DebugSpan,
  programs: readonly LoadedProgram[],
  output: (file: string) => Uint8Array | undefined,
): Uint8Array | undefined {
  const { size, bytes: known = new Uint8Array() } = span;
  if (known.length === size) return known;
  const offset = span.output?.offset ?? 0;
  const written = span.output && output(span.output.file)?.subarray(offset, offset + size);
  if (written?.length === size) return written;
  const stored = span.loadAddress ?? span.address;
  return programs
    .filter(({ address }) => address <= stored)
    .map(({ address, bytes }) => bytes.subarray(stored - address, stored - address + size))
    .find((bytes) => bytes.length === size && sameBytes(bytes.subarray(0, known.length), known));
}

export function withBytes(
  info: DebugInfo,
  programs: readonly LoadedProgram[],
  output: (file: string) => Uint8Array | undefined,
): DebugInfo {
  return {
    ...info,
    spans: info.spans.map((span) => ({ ...span, bytes: bytesFor(span, programs, output) ?? span.bytes })),
  };
}
