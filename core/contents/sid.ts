// The header of a PSID or RSID tune.
import { hexWord } from '../bytes';
import { hasText } from '../disk/image/signatures';
import { HalftrackError } from '../errors';

const FIELD = {
  version: 4,
  data: 6,
  load: 8,
  init: 10,
  play: 12,
  songs: 14,
  start: 16,
  name: 22,
  author: 54,
  released: 86,
  flags: 118,
};
const TEXT_LENGTH = 32;
const CLOCKS = ['', 'PAL', 'NTSC', 'PAL and NTSC'];
const CHIPS = ['', '6581', '8580', '6581 and 8580'];

/** On a disk, a tune may have been given a load address. */
export function sidOffset(data: Uint8Array): number | undefined {
  return [0, 2].find(
    (at) => data.length >= at + FIELD.flags && (hasText(data, at, 'PSID') || hasText(data, at, 'RSID')),
  );
}

export function sidFacts(data: Uint8Array): [name: string, value: string][] {
  const offset = sidOffset(data);
  if (offset === undefined) throw new HalftrackError('It has no PSID or RSID header.');
  const tune = data.subarray(offset);
  const word = (at: number): number => (tune[at] << 8) | tune[at + 1];
  const text = (at: number): string =>
    String.fromCharCode(...tune.subarray(at, at + TEXT_LENGTH))
      .replace(/\0.*/s, '')
      .replace(/\p{C}/gu, ' ');
  const body = tune.subarray(word(FIELD.data));
  // With no address in the header, the data starts with one.
  const [load, length] = word(FIELD.load)
    ? [word(FIELD.load), body.length]
    : [body[0] | (body[1] << 8), body.length - 2];
  const flags = word(FIELD.version) > 1 ? word(FIELD.flags) : 0;
  const facts: [string, string][] = [
    ['Title', text(FIELD.name)],
    ['Author', text(FIELD.author)],
    ['Released', text(FIELD.released)],
    ['Format', `${String.fromCharCode(tune[0])}SID ${word(FIELD.version)}`],
    ['Songs', `${word(FIELD.songs)}, starting with ${word(FIELD.start)}`],
    ['Loads at', `${hexWord(load)}–${hexWord(load + Math.max(0, length - 1))}`],
    ['Init', hexWord(word(FIELD.init) || load)],
    ['Play', word(FIELD.play) ? hexWord(word(FIELD.play)) : 'by its own interrupt'],
    ['Clock', CLOCKS[(flags >> 2) & 3]],
    ['SID', CHIPS[(flags >> 4) & 3]],
  ];
  return facts.filter(([, value]) => value !== '');
}
