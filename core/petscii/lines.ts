// A SEQ file as text: each carriage return is a line break, and the rest follows petcat's conventions.
import { concatBytes } from '../bytes';
import { HalftrackError, messageOf } from '../errors';
import { byteToText, textToPetscii } from './text';

const RETURN = 0x0d;

export function petsciiToLines(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => (byte === RETURN ? '\n' : byteToText(byte))).join('');
}

export function linesToPetscii(text: string): Uint8Array {
  const lines = text.split(/\r\n?|\n/).map((line, i) => {
    try {
      return textToPetscii(line.replaceAll('\t', '{tab}'));
    } catch (error) {
      throw new HalftrackError(`Line ${i + 1}: ${messageOf(error)}`);
    }
  });
  return concatBytes(lines.flatMap((line, i) => (i === 0 ? [line] : [Uint8Array.of(RETURN), line])));
}
