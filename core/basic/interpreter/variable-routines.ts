// The native routines for variables, arrays and the functions that a program defines.
import { raise } from '../errors';
import { FLOAT_SIZE, rounded, toInteger } from '../float';
import { CLOCK, CLOCK_TEXT, STATUS } from '../parser/expression';
import { nameWithKey, type Name } from '../parser/scanner';
import { isLetter } from '../tokens';
import { AT, IN_ROM } from './addresses';
import { isDiskStatus, ownsDiskStatus, reservedValue, setClock } from './reserved';
import type { Routines, Runtime } from './runtime';
import { described, dropTemporary, free, holdText, textOf } from './string-routines';
import { DESCRIPTOR_SIZE, VARIABLE_SIZE } from './variables';

const CYCLES_A_VARIABLE = 35;

const nameOf = (basic: Runtime): Name => nameWithKey(basic.bigEndian(AT.name));
const bytesOf = (word: number): number[] => [word & 0xff, word >> 8];

/** Returns the time that the search takes, which grows with the number of variables passed. */
function found(basic: Runtime, address: number): number {
  basic.set('variable', (basic.ay = address));
  const passed = (Math.min(address, basic.get('arrays')) - basic.get('variables')) / VARIABLE_SIZE;
  return 30 + Math.max(0, Math.floor(passed)) * CYCLES_A_VARIABLE;
}

/** A string that another variable holds in string space is copied. One in the program is not. */
function storeString(basic: Runtime): number {
  const [descriptor, target] = [basic.get('descriptor'), basic.get('target')];
  if (target === IN_ROM.unset) {
    setClock(basic, textOf(basic, free(basic)));
    return 5000;
  }
  const place = described(basic, descriptor);
  const copied = place.address >= basic.get('strings') && descriptor >= basic.get('variables');
  const address = copied ? basic.storeString(textOf(basic, place)) : place.address;
  dropTemporary(basic, descriptor);
  basic.ram.set([place.length, ...bytesOf(address)], Math.min(target, basic.ram.length - DESCRIPTOR_SIZE));
  return copied ? 250 + place.length * 20 : 120;
}

export const VARIABLE_ROUTINES: Routines = {
  is_letter(basic) {
    basic.carry = isLetter(basic.cpu.a);
    return 0;
  },
  find_variable(basic) {
    const name = nameOf(basic);
    if (name.key === CLOCK || name.key === STATUS) raise('SYNTAX');
    return found(basic, name.key === CLOCK_TEXT ? IN_ROM.unset : basic.findOrCreate(name));
  },
  look_up_variable(basic) {
    const key = basic.bigEndian(AT.name);
    const address = basic.find({ key });
    const cycles = found(basic, address ?? IN_ROM.unset);
    basic.carry = !address && isDiskStatus(key) && basic.notes.diskStatus === undefined && !ownsDiskStatus(basic);
    return cycles;
  },
  find_element(basic) {
    const { ram, cpu } = basic;
    const name = nameOf(basic);
    const bytes = basic.pull(2 * cpu.y);
    const subscripts = Array.from({ length: cpu.y }, (_, at) => (bytes[2 * at] << 8) | bytes[2 * at + 1]).reverse();
    ram[AT.isString] = name.type === 'string' ? 0xff : 0;
    ram[AT.isInteger] = name.type === 'integer' ? 0x80 : 0;
    if (!ram[AT.dimensioning]) {
      basic.set('variable', (basic.ay = basic.element(name, subscripts)));
      return subscripts.length * 900;
    }
    if (basic.findArray(name)) raise("REDIM'D ARRAY");
    const sizes = subscripts.map((last) => last + 1);
    const { firstElement, end } = basic.createArray(name, sizes);
    return 1000 + (end - firstElement) * 11;
  },
  load_variable(basic) {
    const { ram } = basic;
    const address = basic.get('variable');
    const key = address === IN_ROM.unset ? basic.bigEndian(AT.name) : 0;
    const status = isDiskStatus(key) && !ownsDiskStatus(basic) ? basic.notes.diskStatus : undefined;
    const reserved = reservedValue(basic, key, status);
    if (key === STATUS) ram[AT.rs232Status] = 0;
    if (typeof reserved === 'string') return holdText(basic, reserved) + 2500;
    if (reserved !== undefined) basic.fac = reserved;
    else if (ram[AT.isString]) {
      basic.set('descriptor', address);
      ram[AT.fac] = basic.peek(address);
      ram[AT.rounding] = 0;
    } else if (key) basic.fac = 0;
    else basic.fac = ram[AT.isInteger] ? (basic.bigEndian(address) << 16) >> 16 : basic.floatAt(address);
    return ram[AT.isInteger] ? 280 : 80;
  },
  store_integer(basic) {
    basic.write(basic.get('target'), 'integer', (basic.mantissa = toInteger(rounded(basic.fac))));
    return 280;
  },
  store_string: storeString,
  store_plain_string: storeString,

  define_function(basic) {
    const [definition, text] = [basic.get('definition'), basic.get('text')];
    basic.setWord(definition, text);
    basic.setWord(definition + 2, basic.get('variable'));
    basic.ram[definition + 4] = basic.peek(text);
    return 100;
  },
  enter_function(basic) {
    const definition = basic.get('definition');
    const parameter = basic.word(definition + 2);
    if (parameter < 0x100) raise("UNDEF'D FUNCTION");
    basic.push([...bytesOf(parameter), ...bytesOf(basic.get('text')), ...basic.bytesAt(parameter, FLOAT_SIZE)]);
    basic.storeFac(parameter);
    basic.set('text', basic.word(definition));
    return 250;
  },
  leave_function(basic) {
    const [low, high, textLow, textHigh, ...value] = basic.pull(4 + FLOAT_SIZE);
    value.forEach((byte, index) => (basic.ram[(low | (high << 8)) + index] = byte));
    basic.set('text', textLow | (textHigh << 8));
    return 100;
  },
};
