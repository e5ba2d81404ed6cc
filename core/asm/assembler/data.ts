// The directives that write bytes.
import { bytesOfCharacter } from '../../text';
import type { SourceFile } from '../sources';
import { fail, type Directive, type Expression } from '../syntax/tree';
import { CONVERSIONS, type Conversion } from './conversion';
import { asInteger, evaluate, evaluateInteger, integerNow, programCounter } from './evaluate';
import type { Pass } from './pass';
import type { Value } from './values';

export type Handler = (pass: Pass, directive: Directive) => void;

const NOP = 0xea;

export function writeNumber(pass: Pass, value: number, size: number, highFirst = false): void {
  const limit = 2 ** (8 * size);
  if (!(value >= -limit / 2 && value < limit))
    pass.error(
      `${value}${value > 0 ? ` ($${value.toString(16)})` : ''} does not fit in ${size === 1 ? 'a byte' : `${size} bytes`}.`,
    );
  pass.reserve(size);
  for (let i = 0; i < size; i++) pass.output.byte(value >> (8 * (highFirst ? size - 1 - i : i)));
}

/** Each value of a directive, with lists spread out. */
function forEachValue(pass: Pass, values: Directive['values'], write: (value: Value) => void): void {
  const spread = (value: Value): void => (value.type === 'list' ? value.items.forEach(spread) : write(value));
  for (const expression of values) if (expression) spread(evaluate(pass, expression));
}

function numbers(size: number, highFirst = false): Handler {
  return (pass, { values }) =>
    forEachValue(pass, values, (value) => writeNumber(pass, asInteger(pass, value).value, size, highFirst));
}

function writeText(pass: Pass, values: Directive['values'], conversion: Conversion, xor = 0): void {
  const outer = pass.conversion;
  pass.conversion = conversion;
  forEachValue(pass, values, (value) => {
    if (value.type !== 'string') writeNumber(pass, asInteger(pass, value).value, 1);
    else for (const code of value.codes) writeNumber(pass, (conversion(code) ^ xor) & 0xff, 1);
  });
  pass.conversion = outer;
}

function count(pass: Pass, expression?: Expression): number {
  const amount = expression ? integerNow(pass, expression) : 0;
  return amount >= 0 ? amount : fail(`A size cannot be negative, and this is ${amount}.`);
}

function fill(pass: Pass, amount: number, expression: Expression | undefined, otherwise: number): void {
  const value = expression ? evaluateInteger(pass, expression).value : otherwise;
  if (amount === 0) return;
  pass.reserve(amount);
  writeNumber(pass, value, 1);
  for (let i = 1; i < amount; i++) pass.output.byte(value);
}

export function includedFile(pass: Pass, { file }: Directive): SourceFile {
  const found = file && pass.job.sources.find(file, pass.file.path);
  const hint = file?.inLibrary ? " Set the ACME variable to the folder of ACME's library." : '';
  pass.spend(20);
  const rival = found && pass.job.sources.rivalOf(file, found);
  if (rival) pass.warn(`This takes ${found.path}. ACME, run in this folder, would take ${rival}, which differs.`);
  return found ?? fail(`Cannot find "${file?.name}".${hint}`, file);
}

export function bytesOf({ contents }: SourceFile): ArrayLike<number> {
  return typeof contents === 'string'
    ? [...contents].flatMap((each) => bytesOfCharacter(each.codePointAt(0) ?? 0, 'utf-8'))
    : contents;
}

export const DATA_DIRECTIVES: Partial<Record<string, Handler>> = {
  byte: numbers(1),
  hex: numbers(1),
  word: numbers(2),
  24: numbers(3),
  32: numbers(4),
  be16: numbers(2, true),
  be24: numbers(3, true),
  be32: numbers(4, true),
  text: (pass, { values }) => writeText(pass, values, pass.conversion),
  raw: (pass, { values }) => writeText(pass, values, CONVERSIONS.raw),
  pet: (pass, { values }) => writeText(pass, values, CONVERSIONS.pet),
  scr: (pass, { values }) => writeText(pass, values, CONVERSIONS.scr),
  scrxor: (pass, { values: [xor, ...values] }) =>
    writeText(pass, values, CONVERSIONS.scr, xor && evaluateInteger(pass, xor).value),
  fill: (pass, { values: [amount, value] }) => fill(pass, count(pass, amount), value, 0),
  align(pass, { values: [mask, wanted, value] }) {
    const [bits, target] = [mask, wanted].map((each) => (each ? integerNow(pass, each) : 0));
    fill(pass, ((target - programCounter(pass).value) & bits) >>> 0, value, NOP);
  },
  skip(pass, { values }) {
    const amount = count(pass, values[0]);
    pass.reserve(amount);
    pass.output.skip(amount);
  },
  binary(pass, directive) {
    const bytes = bytesOf(includedFile(pass, directive));
    const [size, skip] = directive.values;
    const from = count(pass, skip);
    const amount = size ? count(pass, size) : Math.max(0, bytes.length - from);
    pass.reserve(amount);
    for (let i = 0; i < amount; i++) pass.output.byte(bytes[from + i] ?? 0);
  },
};
