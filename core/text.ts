// Text files as people save them.

declare const TextDecoder: new (label: string, options: { fatal: boolean }) => { decode(bytes: Uint8Array): string };

export type TextEncoding = 'utf-8' | 'utf-16' | 'utf-32' | 'windows-1252';

/** Windows-1252 from $80 to $9F. Everywhere else it is Latin-1. */
const WINDOWS_BLOCK = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const SAMPLE_BYTES = 1024;
const CHUNK = 8192;

function fromUnits(count: number, unit: (index: number) => number): string {
  let text = '';
  for (let from = 0; from < count; from += CHUNK)
    text += String.fromCodePoint(...Array.from({ length: Math.min(CHUNK, count - from) }, (_, i) => unit(from + i)));
  return text;
}

/** The size and order of code units wider than a byte: by the mark, or by where the zeros of ASCII characters lie. */
function wideUnits(bytes: Uint8Array): { size: 2 | 4; little: boolean } | undefined {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xff, 0xfe)) return { size: startsWith(0xff, 0xfe, 0, 0) ? 4 : 2, little: true };
  if (startsWith(0, 0, 0xfe, 0xff)) return { size: 4, little: false };
  if (startsWith(0xfe, 0xff)) return { size: 2, little: false };
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index & 1] += Number(byte === 0)));
  const wide = bytes.length % 2 === 0 && Math.max(...zeros) > sample.length * 0.4 && Math.min(...zeros) === 0;
  return wide ? { size: 2, little: zeros[1] > 0 } : undefined;
}

function decodeWithMark(bytes: Uint8Array): { text: string; encoding: TextEncoding } {
  const wide = wideUnits(bytes);
  if (wide) {
    const { size, little } = wide;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const unit = (index: number): number => {
      const code = size === 2 ? view.getUint16(index * 2, little) : view.getUint32(index * 4, little);
      return code > 0x10ffff ? 0xfffd : code;
    };
    return { text: fromUnits(Math.floor(bytes.length / size), unit), encoding: size === 2 ? 'utf-16' : 'utf-32' };
  }
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), encoding: 'utf-8' };
  } catch {
    const unit = (index: number): number => WINDOWS_BLOCK.charCodeAt(bytes[index] - 0x80) || bytes[index];
    return { text: fromUnits(bytes.length, unit).replace(/^ï»¿/, ''), encoding: 'windows-1252' };
  }
}

/** A file's text without its byte-order mark or a DOS editor's closing Ctrl-Z, and the encoding that it was in. */
export function detectText(bytes: Uint8Array): { text: string; encoding: TextEncoding } {
  const { text, encoding } = decodeWithMark(bytes);
  return { text: text.slice(text.startsWith('\ufeff') ? 1 : 0, text.endsWith('\x1a') ? -1 : undefined), encoding };
}

/** The text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark; failing those, Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  return detectText(bytes).text;
}

/** The bytes that a character had in a file of this encoding. UTF-16 and UTF-32 give those of UTF-8. */
export function bytesOfCharacter(code: number, encoding: TextEncoding): number[] {
  if (code < 0x80) return [code];
  if (encoding === 'windows-1252')
    return [code < 0x100 ? code : 0x80 + WINDOWS_BLOCK.indexOf(String.fromCodePoint(code))];
  const tail = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  const bytes = [((0xff80 >> tail) & 0xff) | (code >> (6 * tail))];
  for (let i = tail - 1; i >= 0; i--) bytes.push(0x80 | ((code >> (6 * i)) & 0x3f));
  return bytes;
}

/** The lines of a text, whichever of CRLF, CR and LF ends them. */
export function splitLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}
