// Reads a message to the drive as the 1541 would, as far as the program's text tells it.
import { hexWord } from '../../bytes';
import { sectorsPerTrack, STANDARD_TRACKS } from '../../disk/geometry';
import { petsciiToText } from '../../petscii/text';
import { binaryBytes } from '../parser/scanner';
import { DOS_COMMANDS, FILE_MODES, FILE_TYPES, type DosCommand } from './dos-commands';
import type { DosMessage } from './dos-messages';
import type { Piece } from './folding';
import type { Span } from './words';

export interface MemoryWrite {
  readonly address?: number;
  readonly data: readonly Piece[];
}

export interface Explanation {
  command?: DosCommand;
  /** Sentences about this very message. */
  readonly details: string[];
  readonly problems: (Span & { readonly message: string })[];
  write?: MemoryWrite;
}

const LONGEST_NAME = 16;
/** The drive's command buffer, which a closing RETURN must fit into as well. */
const LONGEST_COMMAND = 41;
const WRITE_HEADER = 6;
const ROM_START = 0x8000;
// Stand-ins for what the text does not tell.
const [SOME_BYTE, SOME_NUMBER, ANYTHING] = ['\u0100', '\u0101', '\u0102'];
const UNKNOWN = /[\u0100-\u0102]/;

const shown = (text: string): string =>
  text
    .split(UNKNOWN)
    .map((part) => petsciiToText(binaryBytes(part)))
    .join('…');

class Reader {
  readonly result: Explanation = { details: [], problems: [] };
  /** One character for each piece. */
  readonly text: string;
  readonly lengthKnown: boolean;

  constructor(readonly message: DosMessage) {
    const standIn = { byte: SOME_BYTE, number: SOME_NUMBER, any: ANYTHING };
    this.text = message.pieces
      .map(({ kind, byte }) => (byte === undefined ? standIn[kind] : String.fromCharCode(byte)))
      .join('');
    this.lengthKnown = message.pieces.every(({ kind }) => kind === 'byte');
  }

  complain(message: string, from = 0, to = this.text.length): void {
    const { pieces } = this.message;
    this.result.problems.push({ message, start: pieces[from].start, end: pieces[Math.max(from, to - 1)].end });
  }

  command(): void {
    const { text, result, message } = this;
    result.command = DOS_COMMANDS.find(({ pattern }) => pattern.test(text));
    if (!result.command) {
      const word = /^(B[^-]*-?.?|M.?.?|U.?|.)/s.exec(text)?.[0] ?? '\r';
      if (word !== '\r' && !UNKNOWN.test(word))
        this.complain(`The 1541 has no command "${shown(word)}".`, 0, word.length);
    } else if (result.command.numbers) this.numbers(result.command.numbers);
    else if (text[0] === 'M') this.memory();
    else if (/^[NSRC]/.test(text) && !UNKNOWN.test(text)) {
      if (!text.includes(':')) this.complain(`A colon and a name are missing: ${result.command.usage}.`);
      else if (/^[RC]/.test(text) && !text.includes('='))
        this.complain(`"=" and the old name are missing: ${result.command.usage}.`);
    }
    const length = message.pieces.filter(({ kind }) => kind === 'byte').length + Number(message.newline);
    if (length > LONGEST_COMMAND && result.problems.length === 0)
      this.complain(
        `This command has ${length} bytes${message.newline ? ' with its RETURN' : ''}. The drive takes ${LONGEST_COMMAND}.`,
      );
  }

  private numbers(names: NonNullable<DosCommand['numbers']>): void {
    const { text } = this;
    // They follow the colon, or else the first three characters.
    const from = text.includes(':') ? text.indexOf(':') + 1 : Math.min(text.search(/[ ,\u0101]|$/), 3);
    const end = text.search(/[\u0100\u0102]|$/);
    const found = [...text.slice(0, end).matchAll(/\d+|\u0101/g)]
      .filter(({ index }) => index >= from)
      .slice(0, names.length);
    // Digits may go on in what is not known.
    if (end < text.length && /\d/.test(text[end - 1])) found.pop();
    const values = found.map(([digits]) => (digits === SOME_NUMBER ? undefined : Number(digits)));
    const told = values.flatMap((value, index) => (value === undefined ? [] : `${names[index]} ${value}`));
    if (told.length > 0) this.result.details.push(`Here: ${told.join(', ')}.`);
    if (found.length < names.length && end === text.length)
      this.complain(`This needs ${names.length} numbers: ${names.join(', ')}.`);

    const check = (name: (typeof names)[number], lowest: number, highest: number, message: string): void => {
      const index = names.indexOf(name);
      const value = values[index];
      if (value === undefined || (value >= lowest && value <= highest)) return;
      this.complain(
        `There is no ${name} ${value}: ${message} ${lowest} to ${highest}.`,
        found[index].index,
        found[index].index + found[index][0].length,
      );
    };
    const track = values[names.indexOf('track')] ?? 0;
    const onTrack = track >= 1 && track <= STANDARD_TRACKS;
    check('track', 1, STANDARD_TRACKS, 'a 1541 disk has tracks');
    check(
      'sector',
      0,
      sectorsPerTrack(onTrack ? track : 1) - 1,
      onTrack ? `track ${track} has sectors` : 'the longest tracks have sectors',
    );
    check('position', 0, 255, 'a buffer has positions');
  }

  private memory(): void {
    const { text, result, message } = this;
    const writing = text[2] === 'W';
    const header = writing ? WRITE_HEADER : WRITE_HEADER - 1;
    if (/^...:/.test(text) && text.length > header + (text[2] === 'R' ? 1 : 0) && !writing && this.lengthKnown)
      return this.complain('The drive takes this colon for the low byte of the address.', 3, 4);
    if (this.lengthKnown && text.length < header)
      return this.complain(
        `${writing ? 'The address or the count' : 'The address'} is missing: ${result.command?.usage}.`,
      );
    if (message.pieces.slice(0, header).some(({ kind }) => kind !== 'byte')) {
      if (writing) result.write = { data: message.pieces.slice(-1) };
      return;
    }
    const [low, high, count] = message.pieces.slice(3).map(({ byte }) => byte);
    const address = low === undefined || high === undefined ? undefined : low | (high << 8);
    if (address !== undefined)
      result.details.push(
        `Here: address ${hexWord(address)}${count === undefined || text[2] === 'E' ? '' : `, count ${count}`}.`,
      );
    if (!writing) return;
    const data = message.pieces.slice(WRITE_HEADER);
    result.write = { address, data };
    const most = LONGEST_COMMAND - WRITE_HEADER - Number(message.newline);
    const given = data.length - Number(data.length > (count ?? 0) && data.at(-1)?.byte === 0x0d);
    if (count !== undefined && count > most) this.complain(`One M-W takes at most ${most} bytes, not ${count}.`, 5, 6);
    else if (count !== undefined && this.lengthKnown && given !== count)
      this.complain(`The count is ${count}, but ${given} ${given === 1 ? 'byte follows' : 'bytes follow'}.`, 5, 6);
    if (address !== undefined && address >= ROM_START)
      this.complain(`${hexWord(address)} is in the drive's ROM.`, 3, 5);
  }

  fileName(): void {
    const { text, result, message } = this;
    if (text[0] === '#')
      return void result.details.push('Opens a buffer in the drive, for U1, U2 and the block commands.');
    if (text[0] === '$')
      return void result.details.push(
        message.kind === 'load'
          ? 'The directory, in the form of a BASIC program.'
          : "The directory's own sectors, BAM first.",
      );
    const nameStart = text.indexOf(':') + 1;
    const [name, ...words] = text.slice(nameStart).split(',');
    let type = '';
    let mode = message.kind === 'save' ? 'W' : 'R';
    let at = nameStart + name.length + 1;
    for (const word of words) {
      if (type === 'L') break;
      if (word[0] in FILE_TYPES) type = word[0];
      else if (word[0] in FILE_MODES) mode = word[0];
      else if (UNKNOWN.test(word[0] ?? SOME_BYTE)) mode = '';
      else
        this.complain(
          `"${shown(word)}" is neither a file type (s, p, u, l) nor a mode (r, w, a, m).`,
          at,
          at + word.length,
        );
      at += word.length + 1;
    }
    if (words.length === 0 && text.endsWith(ANYTHING)) mode = '';
    const purpose = type === 'L' || !mode ? '' : ` for ${FILE_MODES[mode]}`;
    const replacing = text[0] === '@' && nameStart > 0 ? ' It replaces a file of that name.' : '';
    result.details.push(`The ${type && `${FILE_TYPES[type]} `}file "${shown(name)}"${purpose}.${replacing}`);
    const length = type === 'L' && text[at - 1] === ',' ? message.pieces[at]?.byte : undefined;
    if (length !== undefined) result.details.push(`Its records have ${length} bytes.`);
    if (length === 0 || length === 255) this.complain('A record has 1 to 254 bytes.', at, at + 1);
    if (mode === 'W' && /[*?]/.test(name) && !replacing)
      this.complain('A file to be written cannot have * or ? in its name.', nameStart, nameStart + name.length);
    if (name.length > LONGEST_NAME && !UNKNOWN.test(name) && !name.includes('*'))
      this.complain(
        `This name has ${name.length} characters. A disk keeps ${LONGEST_NAME}.`,
        nameStart,
        nameStart + name.length,
      );
  }
}

export function explainDosMessage(message: DosMessage): Explanation {
  const reader = new Reader(message);
  if (message.pieces.length > 0) reader[message.kind === 'command' ? 'command' : 'fileName']();
  return reader.result;
}
