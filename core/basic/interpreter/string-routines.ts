// The native routines for strings. A descriptor is a string's length and address.
import { raise } from '../errors';
import { related } from '../math';
import { formatNumber } from '../number-text';
import { binaryText } from '../parser/scanner';
import { COLON, COMMA, QUOTE } from '../tokens';
import { AT } from './addresses';
import { ACCUMULATOR_SIZE, type Routine, type Routines, type Runtime } from './runtime';
import { DESCRIPTOR_SIZE } from './variables';

export const LONGEST_STRING = 255;
const TEMPORARIES_END = AT.temporaries + 3 * DESCRIPTOR_SIZE;
const MODE_GET = 0x40;
const CYCLES_A_BYTE = 20;

interface Place {
  readonly length: number;
  readonly address: number;
}

export function described(basic: Runtime, descriptor: number): Place {
  const [length, low, high] = basic.bytesAt(descriptor, DESCRIPTOR_SIZE);
  return { length, address: low | (high << 8) };
}

export const textOf = (basic: Runtime, { address, length }: Place): string =>
  binaryText(basic.bytesAt(address, length));

function describe(basic: Runtime, { length, address }: Place): void {
  basic.ram[AT.fac] = length;
  basic.setWord(AT.fac + 1, address);
}

/** Makes a temporary descriptor of the one in FAC, and takes that in hand. */
function hold(basic: Runtime): number {
  const { ram } = basic;
  const at = ram[AT.nextTemporary];
  if (at >= TEMPORARIES_END) raise('FORMULA TOO COMPLEX');
  ram.copyWithin(at, AT.fac, AT.fac + DESCRIPTOR_SIZE);
  basic.set('descriptor', at);
  basic.set('lastTemporary', at);
  ram[AT.nextTemporary] += DESCRIPTOR_SIZE;
  ram[AT.isString] = 0xff;
  ram[AT.rounding] = 0;
  return 60;
}

/** Takes a new string in hand. */
export function holdText(basic: Runtime, text: string): number {
  describe(basic, { length: text.length, address: basic.storeString(text) });
  return hold(basic) + 100 + text.length * CYCLES_A_BYTE;
}

export function dropTemporary(basic: Runtime, descriptor: number): boolean {
  if (descriptor !== basic.get('lastTemporary')) return false;
  basic.ram[AT.nextTemporary] = descriptor;
  basic.set('lastTemporary', descriptor - DESCRIPTOR_SIZE);
  return true;
}

/** The space of a temporary string comes free at once only if it is the lowest. */
export function free(basic: Runtime, descriptor = basic.get('descriptor')): Place {
  const place = described(basic, descriptor);
  const { address, length } = place;
  if (dropTemporary(basic, descriptor) && address === basic.get('strings')) basic.set('strings', address + length);
  basic.set('index', (basic.xy = address));
  basic.give(length);
  return place;
}

function use(basic: Runtime): Place {
  return basic.ram[AT.isString] ? free(basic) : raise('TYPE MISMATCH');
}

/** Makes a string from others. They are freed only after its space is taken, as on a C64. */
function derive(basic: Runtime, sources: number[], make: (...texts: string[]) => string): number {
  const text = make(...sources.map((descriptor) => textOf(basic, described(basic, descriptor))));
  if (text.length > LONGEST_STRING) raise('STRING TOO LONG');
  const address = basic.storeString(text);
  for (const descriptor of sources.toReversed()) free(basic, descriptor);
  describe(basic, { length: text.length, address });
  return hold(basic) + 300 + text.length * CYCLES_A_BYTE;
}

const cutting =
  (cut: (text: string, count: number, x: number) => string): Routine =>
  (basic) => {
    const [count, low, high] = basic.pull(3);
    const { x } = basic.cpu;
    return derive(basic, [low | (high << 8)], (text) => cut(text, count, x));
  };

/** A string in the zero page or the input buffer is copied, since it will not stay there. */
function takeUpTo(basic: Runtime, address: number, ...delimiters: number[]): number {
  let length = 0;
  const next = (): number => basic.peek((address + length) & 0xffff);
  while (length < LONGEST_STRING && next() !== 0 && !delimiters.includes(next())) length++;
  basic.set('stringEnd', address + length + Number(next() === QUOTE));
  const stays = address >> 8 !== 0 && address >> 8 !== AT.buffer >> 8;
  if (!stays) return holdText(basic, textOf(basic, { address, length })) + length * CYCLES_A_BYTE;
  describe(basic, { address, length });
  return hold(basic) + 40 + length * CYCLES_A_BYTE;
}

function takeFromText(basic: Runtime): number {
  const text = basic.get('text');
  const cycles = basic.peek(text) === QUOTE ? takeUpTo(basic, text + 1, QUOTE) : takeUpTo(basic, text, COMMA, COLON);
  basic.set('text', basic.get('stringEnd'));
  return cycles;
}

function allocate(basic: Runtime): number {
  basic.xy = basic.allocate(basic.cpu.a);
  return 60;
}

function newString(basic: Runtime): number {
  const cycles = allocate(basic);
  describe(basic, { length: basic.cpu.a, address: basic.xy });
  return cycles;
}

function append(basic: Runtime, place: Place): number {
  const to = basic.get('newString');
  basic.set('index', place.address);
  basic.setText(to, textOf(basic, place));
  basic.set('newString', to + place.length);
  return 30 + place.length * CYCLES_A_BYTE;
}

function measure(basic: Runtime): Place {
  const place = use(basic);
  basic.ram[AT.isString] = basic.cpu.x = 0;
  basic.cpu.y = place.length;
  return place;
}

/** A routine that takes a fixed time. */
const taking =
  (cycles: number, work: (basic: Runtime) => unknown): Routine =>
  (basic) => {
    work(basic);
    return cycles;
  };

export const STRING_ROUTINES: Routines = {
  new_string_for(basic) {
    basic.set('sourceDescriptor', basic.get('descriptor'));
    return newString(basic);
  },
  new_string: newString,
  allocate_string: allocate,
  hold_string: hold,
  take_quoted: (basic) => takeUpTo(basic, basic.ay, QUOTE),
  take_delimited: (basic) => takeUpTo(basic, basic.ay, ...basic.bytesAt(AT.delimiters, 2)),
  take_literal: takeFromText,
  take_item(basic) {
    if (basic.ram[AT.inputMode] !== MODE_GET) return takeFromText(basic);
    basic.set('text', AT.buffer + 1);
    return holdText(basic, basic.text(AT.buffer, 1).replace('\0', ''));
  },
  collect_strings: taking(2000, (basic) => basic.collectGarbage()),
  append_described: (basic) => append(basic, described(basic, basic.get('copiedDescriptor'))),
  append_from: (basic) => append(basic, { length: basic.cpu.a, address: basic.xy }),
  append_pointed: (basic) => append(basic, { length: basic.cpu.a, address: basic.get('index') }),
  use_string: taking(100, use),
  free_string: taking(80, (basic) => free(basic)),
  free_described: taking(80, (basic) => free(basic, basic.ay)),
  drop_temporary: taking(20, (basic) => basic.test(Number(!dropTemporary(basic, basic.ay)))),
  measure_string: taking(110, measure),

  len_function: taking(300, (basic) => basic.holdNumber(measure(basic).length)),
  asc_function: taking(300, (basic) => {
    const { length, address } = measure(basic);
    basic.holdNumber(length > 0 ? basic.peek(address) : raise('ILLEGAL QUANTITY'));
  }),
  fre_function: taking(2000, (basic) => {
    if (basic.ram[AT.isString]) free(basic);
    basic.collectGarbage();
    basic.holdNumber((basic.free << 16) >> 16);
  }),
  make_str: (basic) => holdText(basic, formatNumber(basic.fac)) + 7500,
  make_chr: (basic) => holdText(basic, String.fromCharCode(basic.cpu.x)),
  cut_left: cutting((text, count) => text.slice(0, count)),
  cut_right: cutting((text, count) => text.slice(Math.max(text.length - count, 0))),
  cut_middle: cutting((text, from, count) => text.slice((from || raise('ILLEGAL QUANTITY')) - 1, from - 1 + count)),
  join_strings(basic) {
    basic.ram.set(basic.pull(ACCUMULATOR_SIZE), AT.argument);
    return derive(basic, [basic.get('leftDescriptor'), basic.get('descriptor')], (left, right) => left + right);
  },
  compare_argument(basic) {
    const { ram } = basic;
    const relations = ram[AT.relations];
    if (basic.carry !== (ram[AT.isString] !== 0)) raise('TYPE MISMATCH');
    if (!basic.carry) basic.holdNumber(related(basic.argument, basic.fac, relations));
    else {
      const right = textOf(basic, free(basic));
      basic.holdNumber(related(textOf(basic, free(basic, basic.get('leftDescriptor'))), right, relations));
    }
    return 250;
  },
};
