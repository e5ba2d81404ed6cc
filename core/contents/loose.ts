// A picture, font or tune as a file on the host.
import { isCvt } from '../disk/files/geos';
import { parseHostName } from '../disk/files/host-files';
import { importFiles, plainFile } from '../disk/files/import';
import type { DiskFile } from '../disk/files/read';
import { hasText } from '../disk/image/signatures';
import { guessKind, type ContentKind } from './kinds';

/** Endings that say what a file is. */
const KINDS: [RegExp, ContentKind][] = [
  [/\.(kla|koa|koala)$/i, 'koala'],
  [/\.(aas|hpi)$/i, 'art-studio'],
  [/\.(ddl|dd)$/i, 'doodle'],
];

/** SpritePad's files start with a header, whose length depends on their version, and then the sprites. */
function spritePad(bytes: Uint8Array): Uint8Array {
  if (!hasText(bytes, 0, 'SPD')) return bytes.subarray(3);
  const [count, start] = bytes[3] === 1 ? [bytes[4] + 1, 9] : [bytes[5] | (bytes[6] << 8), bytes[3] < 4 ? 16 : 20];
  return bytes.subarray(start, start + count * 64);
}

/** Converters save graphics with a load address or without. Whole cells or a whole picture mean that there is none. */
export function looseFile(hostName: string, bytes: Uint8Array): { file: DiskFile; kind: ContentKind } {
  if (isCvt(bytes)) {
    const [file] = importFiles('', bytes);
    return { file, kind: guessKind(file) };
  }
  const isSpritePad = /\.spd$/i.test(hostName);
  const data = isSpritePad ? spritePad(bytes) : bytes;
  const isBare =
    !parseHostName(hostName).type && (data.length % 8 === 0 || data.length === 10001 || hasText(data, 1, 'SID'));
  const file = { ...plainFile(hostName, data), ...(isBare && { type: 'SEQ' as const }) };
  // SpritePad marks a multicolour sprite in its spare byte.
  const sprites = data[63] & 0x80 ? 'multicolour-sprites' : 'sprites';
  return {
    file,
    kind: isSpritePad ? sprites : (KINDS.find(([ending]) => ending.test(hostName))?.[1] ?? guessKind(file)),
  };
}

/** The endings of the loose files that are opened as a picture, a font or a tune. */
export const LOOSE_ENDING = /\.(prg|kla|koa|aas|hpi|ocp|ddl|64c|spd|sid|cvt)$/i;
