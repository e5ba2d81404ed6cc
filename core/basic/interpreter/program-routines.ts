// The native routines for the program in memory: tokenising, storing and finding its lines.
import { raise } from '../errors';
import { LAST_LINE } from '../parser/statement';
import { LINE_OVERHEAD } from '../program';
import { COLON, DATA, FIRST_TOKEN, modeAfter, PI, PRINT, QUOTE, SPACE, type Mode } from '../tokens';
import { AT, IN_ROM } from './addresses';
import type { Routines, Runtime } from './runtime';

const QUESTION_MARK = 0x3f;
const JMP = 0x4c;
const CHARACTER_READER_SIZE = 29;
/** The routines that turn FAC into a whole number and back, as the zero page names them. */
const CONVERSIONS = [0xaa, 0xb1, 0x91, 0xb3];

/** The keyword that the buffer spells from `start`, in full or up to a shifted letter. The table is read from memory. */
function keywordAt(basic: Runtime, start: number): { token: number; length: number } | undefined {
  const table = basic.bytesAt(IN_ROM.keywords, 0x100);
  for (let at = 0, token = FIRST_TOKEN; table[at]; token++) {
    let length = 0;
    while (basic.ram[start + length] === table[at + length]) length++;
    if ((basic.ram[start + length] ^ table[at + length]) === 0x80) return { token, length: length + 1 };
    while (table[at++] < 0x80);
  }
  return undefined;
}

function tokenizeBuffer(basic: Runtime): number {
  const { ram } = basic;
  const line: number[] = [];
  let mode: Mode = 'code';
  for (let at = AT.buffer | (basic.get('text') & 0xff); ram[at] !== 0 && at < AT.buffer + 0xff;) {
    const byte = ram[at];
    const plain = mode !== 'code' || byte === SPACE || byte === PI || (byte >= 0x30 && byte <= 0x3b);
    const keyword = plain || byte >= FIRST_TOKEN ? undefined : keywordAt(basic, at);
    at += keyword?.length ?? 1;
    if (!plain && byte >= FIRST_TOKEN) continue;
    line.push(keyword?.token ?? (!plain && byte === QUESTION_MARK ? PRINT : byte));
    mode = modeAfter(mode, line[line.length - 1]);
  }
  ram.set(line, AT.buffer);
  // A line that is carried out at once is followed by what looks like the program's end.
  ram[AT.buffer + line.length] = ram[AT.buffer + line.length + 2] = 0;
  basic.set('text', AT.buffer - 1);
  basic.cpu.y = (line.length + LINE_OVERHEAD) & 0xff;
  return 100 + line.length * 800;
}

function findLine(basic: Runtime, start: number): number {
  const number = basic.get('number');
  const { address, passed } = basic.lineFrom(number, start);
  basic.set('foundLine', address);
  basic.carry = basic.isLine(address) && basic.word(address + 2) === number;
  return 40 + passed * 45;
}

/** How far it is to the end of the line, or of the statement. */
function distanceToEnd(basic: Runtime, from: number, ofLine: boolean): number {
  let quoted = ofLine;
  for (let distance = 0; ; distance++) {
    const byte = basic.peek((from + distance) & 0xffff);
    if (byte === 0 || (byte === COLON && !quoted) || distance === 0xff) return distance;
    if (byte === QUOTE && !ofLine) quoted = !quoted;
  }
}

function findEnd(basic: Runtime, ofLine: boolean): number {
  const text = basic.get('text');
  basic.cpu.y = distanceToEnd(basic, text, ofLine);
  basic.cpu.a = basic.peek((text + basic.cpu.y) & 0xffff);
  basic.test(0);
  return 30 + basic.cpu.y * 20;
}

function moveBlock(basic: Runtime): number {
  const [start, end] = [basic.get('foundLine'), basic.get('moveEnd')];
  const to = basic.get('moveTo') - (end - start);
  if (to >= 0) basic.ram.copyWithin(to, start, end);
  // Callers count on this being one page short.
  basic.set('moveTo', to - 0x100);
  return 60 + Math.max(0, end - start) * 16;
}

function needMemory(basic: Runtime): number {
  basic.makeRoom(basic.ay + 1 - basic.get('arraysEnd'));
  return 20;
}

export const PROGRAM_ROUTINES: Routines = {
  set_up_memory(basic) {
    const { ram } = basic;
    ram.set(basic.bytesAt(IN_ROM.characterReader, CHARACTER_READER_SIZE), AT.characterReader);
    ram.set(CONVERSIONS, AT.conversions);
    ram[AT.functionJump] = ram[AT.usrJump] = JMP;
    basic.setWord(AT.usrJump + 1, IN_ROM.illegalQuantity);
    ram[AT.nextTemporary] = AT.temporaries;
    basic.set('lastTemporary', 0);
    // The bytes before the buffer are the link of a line that is being stored.
    ram.fill(1, AT.buffer - 4, AT.buffer - 2);
    ram[AT.channel] = ram[basic.get('bottom')] = 0;
    basic.set('program', basic.get('bottom') + 1);
    basic.set('memoryEnd', basic.get('top'));
    basic.set('strings', basic.get('top'));
    return 600;
  },
  need_memory: needMemory,
  move_block: moveBlock,
  open_space(basic) {
    needMemory(basic);
    basic.set('arraysEnd', basic.ay);
    return moveBlock(basic);
  },

  tokenize_buffer: tokenizeBuffer,
  store_line(basic) {
    const length = basic.ram[AT.buffer] && basic.ram[AT.lineLength] - LINE_OVERHEAD;
    basic.storeLine(basic.get('number'), Array.from(basic.bytesAt(AT.buffer, Math.max(length, 0))));
    return 2000;
  },
  relink(basic) {
    const end = basic.relink() - 2;
    basic.set('index', end);
    basic.carry = false;
    basic.give(0);
    return 30 + (end - basic.get('program')) * 11;
  },
  add_line_digit(basic) {
    const number = basic.get('number') * 10 + basic.cpu.a - 0x30;
    basic.set('number', number <= LAST_LINE ? number : raise('SYNTAX'));
    return 60;
  },
  find_line: (basic) => findLine(basic, basic.get('program')),
  find_line_from: (basic) => findLine(basic, basic.cpu.a | (basic.cpu.x << 8)),
  find_statement_end: (basic) => findEnd(basic, false),
  find_line_end: (basic) => findEnd(basic, true),
  find_data(basic) {
    const { ram } = basic;
    const start = basic.get('text');
    let at = start;
    do {
      at += distanceToEnd(basic, at, false);
      if (ram[at++] === 0) {
        if (!basic.isLine(at)) raise('OUT OF DATA');
        basic.set('dataLine', basic.word(at + 2));
        at += 4;
      }
      while (ram[at] === SPACE) at++;
      if (at >= ram.length) raise('OUT OF DATA');
    } while (ram[at] !== DATA);
    basic.set('text', at);
    return (at - start) * 22;
  },
  await_keys({ ram, cpu, notes }) {
    notes.awaitingKeys = cpu.a === 0 && ram[AT.channel] === 0;
    return 0;
  },
};
