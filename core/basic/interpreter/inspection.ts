// What a debugger shows of a BASIC program, and the changes it can make.
import { HalftrackError } from '../../errors';
import { petsciiToText } from '../../petscii/text';
import { DIALECTS } from '../dialects';
import { BasicError } from '../errors';
import { encodeLine } from '../line-encoder';
import { formatNumber } from '../number-text';
import type { Op } from '../parser/ops';
import { binaryBytes, nameText, nameWithKey, type Name } from '../parser/scanner';
import { parseExpression, parseStatement } from '../parser/statement';
import { Evaluator } from './evaluator';
import { openFrames } from './frames';
import { ELEMENT_SIZE, type BasicArray, type Value, Variables } from './variables';

/** A program at rest. */
export interface Inspected {
  readonly memory: Variables;
  readonly stackPointer: number;
  readonly diskStatus?: string;
  /** Reads memory for PEEK without touching any chip. */
  readonly look: (address: number) => number;
}

/** A variable or an array element. Both fields are written as in a listing. */
export interface BasicVariable {
  readonly name: string;
  readonly value: string;
  readonly address: number;
}

export interface BasicArrayView {
  /** As DIM would give it: `a$(10,3)`. */
  readonly name: string;
  readonly length: number;
  elements(start?: number, count?: number): BasicVariable[];
}

/** A GOSUB that has not returned, or a FOR loop that has not ended. */
export interface BasicFrame {
  readonly kind: 'gosub' | 'for';
  readonly line: number;
  /** `gosub`, or the loop as in `for i to 9 step 1`. */
  readonly text: string;
}

const listed = (name: Name): string => nameText(name).toLowerCase();

function valueText(value: Value): string {
  if (typeof value === 'number') return formatNumber(value).trim().toLowerCase();
  return `"${petsciiToText(binaryBytes(value)).replaceAll('"', '{$22}')}"`;
}

export function listVariables(memory: Variables): BasicVariable[] {
  return memory
    .scalars()
    .filter(({ name }) => name.type !== 'function')
    .map(({ name, address }) => ({ name: listed(name), value: valueText(memory.read(address, name.type)), address }));
}

function elementOf(memory: Variables, { name, sizes, firstElement }: BasicArray, index: number): BasicVariable {
  const address = firstElement + index * ELEMENT_SIZE[name.type];
  let rest = index;
  const subscripts = sizes.map((size) => {
    const subscript = rest % size;
    rest = (rest - subscript) / size;
    return subscript;
  });
  return { name: `${listed(name)}(${subscripts.join()})`, value: valueText(memory.read(address, name.type)), address };
}

export function listArrays(memory: Variables): BasicArrayView[] {
  return memory.arrays().map((array) => {
    const length = Math.max(0, Math.floor((array.end - array.firstElement) / ELEMENT_SIZE[array.name.type]));
    return {
      name: `${listed(array.name)}(${array.sizes.map((size) => size - 1).join()})`,
      length,
      elements: (start = 0, count = length) =>
        Array.from({ length: Math.min(count, length - start) }, (_, index) => elementOf(memory, array, start + index)),
    };
  });
}

/** The open GOSUBs and loops, innermost first. */
export function listFrames({ memory, stackPointer }: Inspected): BasicFrame[] {
  return openFrames(memory, stackPointer).map((block) => {
    if (block.kind === 'gosub') return { kind: block.kind, line: block.line, text: 'gosub' };
    const name = listed(nameWithKey(memory.bigEndian(block.variable - 2)));
    return {
      kind: block.kind,
      line: block.line,
      text: `for ${name} to ${valueText(block.limit)} step ${valueText(block.step)}`,
    };
  });
}

function encoded(text: string): number[] {
  const { bytes, problems } = encodeLine(text, 0, {
    dialect: DIALECTS['2.0'],
    shifting: /[a-z]/.test(text.replace(/\{.*?\}/g, '')) ? 'text' : 'nowhere',
  });
  if (problems.length > 0) throw new HalftrackError(problems[0].message);
  return bytes;
}

/** Runs code on a copy of the program's memory. */
function runAside({ memory, look, diskStatus }: Inspected, code: readonly Op[]): { value: Value; ram: Uint8Array } {
  if (code.some((op) => op.op === 'function' && op.name === 'usr'))
    throw new HalftrackError('Machine code cannot be called from the debugger.');
  const ram = memory.ram.slice();
  try {
    return { value: new Evaluator(new Variables(ram), look, diskStatus).run(code)[0], ram };
  } catch (error) {
    throw error instanceof BasicError ? new HalftrackError(`?${error.error}  ERROR`) : error;
  }
}

/** The value of an expression, with no effect on the program. */
export function evaluate(program: Inspected, expression: string): { text: string; truth: boolean } {
  const { value } = runAside(program, parseExpression(encoded(expression.replace(/^\s*\?/, '')), 0, 'any').code);
  return { text: valueText(value), truth: Boolean(value) };
}

/** Sets a variable or element to an expression's value, and returns what it then holds. A failure changes nothing. */
export function setVariable(program: Inspected, name: string, expression: string): string {
  const { code } = parseStatement([...encoded(`let ${name.toLowerCase()}=`), ...encoded(expression)], 0);
  program.memory.ram.set(runAside(program, code).ram);
  return evaluate(program, name).text;
}
