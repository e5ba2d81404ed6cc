// Variables, arrays and strings, laid out in memory as on a C64.
import { raise } from '../errors';
import { FLOAT_SIZE, readFloat, rounded, toInteger, writeFloat } from '../float';
import { nameWithKey, type Name, type NameType } from '../parser/scanner';
import { AT } from './addresses';
import { Memory } from './memory';

/** A string has one character for each byte. */
export type Value = number | string;

export interface BasicArray {
  readonly name: Name;
  /** The number of elements along each subscript. The first subscript changes fastest. */
  readonly sizes: readonly number[];
  readonly firstElement: number;
  readonly end: number;
}

export const DESCRIPTOR_SIZE = 3;
export const ELEMENT_SIZE: Readonly<Record<NameType, number>> = {
  float: FLOAT_SIZE,
  integer: 2,
  string: DESCRIPTOR_SIZE,
  function: 5,
};
export const VARIABLE_SIZE = 7;
const ARRAY_HEADER = 5;
const UNDECLARED_SIZE = 11;

export class Variables extends Memory {
  private setBigEndian(address: number, value: number): void {
    this.ram[address] = value >> 8;
    this.ram[address + 1] = value;
  }

  /** The simple variables and functions, each with the address of its value. */
  scalars(): { name: Name; address: number }[] {
    const found = [];
    for (let at = this.get('variables'), end = this.get('arrays'); at < end; at += VARIABLE_SIZE)
      found.push({ name: nameWithKey(this.bigEndian(at)), address: at + 2 });
    return found;
  }

  /** The address of a simple variable's value. */
  find({ key }: Pick<Name, 'key'>): number | undefined {
    for (let at = this.get('variables'), end = this.get('arrays'); at < end; at += VARIABLE_SIZE)
      if (this.bigEndian(at) === key) return at + 2;
    return undefined;
  }

  findOrCreate(name: Name): number {
    const found = this.find(name);
    if (found !== undefined) return found;
    this.makeRoom(VARIABLE_SIZE);
    const [at, end] = [this.get('arrays'), this.get('arraysEnd')];
    this.ram.copyWithin(at + VARIABLE_SIZE, at, end);
    this.ram.fill(0, at, at + VARIABLE_SIZE);
    this.setBigEndian(at, name.key);
    this.set('arrays', at + VARIABLE_SIZE);
    this.set('arraysEnd', end + VARIABLE_SIZE);
    return at + 2;
  }

  private arrayAt(at: number): BasicArray {
    const count = this.ram[at + 4];
    const firstElement = at + ARRAY_HEADER + 2 * count;
    const sizes = Array.from({ length: count }, (_, index) => this.bigEndian(firstElement - 2 * (index + 1)));
    return { name: nameWithKey(this.bigEndian(at)), sizes, firstElement, end: at + this.word(at + 2) };
  }

  private arrayAddresses(): number[] {
    const found = [];
    for (let at = this.get('arrays'); at < this.get('arraysEnd'); at += Math.max(this.word(at + 2), ARRAY_HEADER))
      found.push(at);
    return found;
  }

  arrays(): BasicArray[] {
    return this.arrayAddresses().map((at) => this.arrayAt(at));
  }

  findArray({ key }: Name): BasicArray | undefined {
    const at = this.arrayAddresses().find((address) => this.bigEndian(address) === key);
    return at === undefined ? undefined : this.arrayAt(at);
  }

  createArray(name: Name, sizes: readonly number[]): BasicArray {
    const length = ARRAY_HEADER + 2 * sizes.length + sizes.reduce((all, size) => all * size, ELEMENT_SIZE[name.type]);
    this.makeRoom(length);
    const at = this.get('arraysEnd');
    this.ram.fill(0, at, at + length);
    this.setBigEndian(at, name.key);
    this.setWord(at + 2, length);
    this.ram[at + 4] = sizes.length;
    sizes.toReversed().forEach((size, index) => this.setBigEndian(at + ARRAY_HEADER + 2 * index, size));
    this.set('arraysEnd', at + length);
    return this.arrayAt(at);
  }

  /** The address of an element. The first use of an array creates it, with subscripts up to 10. */
  element(name: Name, subscripts: readonly number[]): number {
    const undeclared = subscripts.map(() => UNDECLARED_SIZE);
    const { sizes, firstElement } = this.findArray(name) ?? this.createArray(name, undeclared);
    if (sizes.length !== subscripts.length || subscripts.some((index, i) => index >= sizes[i])) raise('BAD SUBSCRIPT');
    return (
      firstElement +
      subscripts.reduceRight((offset, index, i) => offset * sizes[i] + index, 0) * ELEMENT_SIZE[name.type]
    );
  }

  read(address: number, type: NameType): Value {
    if (type === 'integer') return (this.bigEndian(address) << 16) >> 16;
    if (type !== 'string') return readFloat(this.ram, address);
    return this.text(this.word(address + 1), this.ram[address]);
  }

  write(address: number, type: NameType, value: Value): void {
    if (typeof value !== 'number') {
      const start = this.storeString(value);
      this.ram[address] = value.length;
      this.setWord(address + 1, start);
    } else if (type === 'integer') this.setBigEndian(address, toInteger(rounded(value)));
    else writeFloat(this.ram, address, value);
  }

  /** Takes space below the strings, and returns its address. */
  allocate(length: number): number {
    this.makeRoom(length);
    const address = this.get('strings') - length;
    this.set('strings', address);
    this.set('newString', address);
    return address;
  }

  storeString(text: string): number {
    const address = this.allocate(text.length);
    this.setText(address, text);
    return address;
  }

  get free(): number {
    return this.get('strings') - this.get('arraysEnd');
  }

  makeRoom(size: number): void {
    if (size > this.free) this.collectGarbage();
    if (size > this.free) raise('OUT OF MEMORY');
  }

  /** Packs the strings that are in use against the end of memory, in the order they have. */
  collectGarbage(): void {
    const descriptors = this.scalars().flatMap(({ name, address }) => (name.type === 'string' ? address : []));
    for (const { name, firstElement, end } of this.arrays())
      if (name.type === 'string') for (let at = firstElement; at < end; at += ELEMENT_SIZE.string) descriptors.push(at);
    for (let at = AT.temporaries; at < this.ram[AT.nextTemporary]; at += DESCRIPTOR_SIZE) descriptors.push(at);
    let top = this.get('memoryEnd');
    const startOf = (descriptor: number): number => this.word(descriptor + 1);
    const movable = descriptors.filter((at) => this.ram[at] > 0 && startOf(at) >= this.get('arraysEnd'));
    for (const descriptor of movable.sort((a, b) => startOf(b) - startOf(a))) {
      const [start, length] = [startOf(descriptor), this.ram[descriptor]];
      if (start >= top) continue;
      top = Math.max(top - length, 0);
      this.ram.copyWithin(top, start, start + length);
      this.setWord(descriptor + 1, top);
    }
    this.set('strings', top);
  }
}
