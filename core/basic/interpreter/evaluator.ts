// Works out parsed expressions on BASIC's variables without the processor: for the debugger, and for disk statements.
import { raise } from '../errors';
import { readFloat, toAddress, toByte, toInteger, toSubscript, writeFloat } from '../float';
import { ARITHMETIC, nextRandom, NUMERIC_FUNCTIONS, related, scrambled } from '../math';
import { formatNumber, scanNumber } from '../number-text';
import { CLOCK_TEXT } from '../parser/expression';
import type { FunctionName, Op } from '../parser/ops';
import { binaryBytes, Scanner, type Name } from '../parser/scanner';
import { parseExpression } from '../parser/statement';
import { AT, IN_ROM } from './addresses';
import { reservedValue, setClock } from './reserved';
import { LONGEST_STRING } from './string-routines';
import type { Value, Variables } from './variables';

/** About as many calls of FN within each other as the C64's stack holds. */
const MAX_CALLS = 12;

export class Evaluator {
  private readonly values: Value[] = [];
  private calls = 0;

  constructor(
    private readonly memory: Variables,
    private readonly peek: (address: number) => number,
    private readonly diskStatus?: string,
  ) {}

  /** Carries out expressions and assignments, and returns the values that they leave. The parser has checked types. */
  run(code: readonly Op[]): Value[] {
    for (const op of code) {
      const value = this.step(op);
      if (value !== undefined) this.values.push(value);
    }
    return this.values;
  }

  private take(count: number): Value[] {
    return this.values.splice(this.values.length - count);
  }

  private numbers(count: number): number[] {
    return this.take(count).map(Number);
  }

  private step(op: Op): Value | undefined {
    const { memory } = this;
    switch (op.op) {
      case 'number':
        return op.value;
      case 'string':
        return op.text;
      case 'variable': {
        const { type, key } = op.name;
        const address = op.subscripts > 0 ? this.element(op) : memory.find(op.name);
        if (address !== undefined) return memory.read(address, type);
        return reservedValue(memory, key, this.diskStatus) ?? (type === 'string' ? '' : 0);
      }
      case 'locate':
        if (op.subscripts > 0) return this.element(op);
        return op.name.key === CLOCK_TEXT ? IN_ROM.unset : memory.findOrCreate(op.name);
      case 'assign': {
        const [address, value] = this.take(2);
        if (address === IN_ROM.unset) setClock(memory, String(value));
        else memory.write(Number(address), op.name.type, value);
        return undefined;
      }
      case 'arithmetic':
        return ARITHMETIC[op.operator](...(this.numbers(2) as [number, number]));
      case 'compare':
        return related(...(this.take(2) as [Value, Value]), op.relations);
      case 'concatenate': {
        const text = this.take(2).join('');
        return text.length > LONGEST_STRING ? raise('STRING TOO LONG') : text;
      }
      case 'negate':
        return 0 - this.numbers(1)[0];
      case 'not':
        return ~toInteger(this.numbers(1)[0]);
      case 'function':
        return this.builtIn(op.name, this.take(op.count));
      case 'fn':
        return this.defined(op.name, this.numbers(1)[0]);
      default:
        return raise(op.op === 'fail' ? op.error : 'SYNTAX');
    }
  }

  private element({ name, subscripts }: { name: Name; subscripts: number }): number {
    return this.memory.element(name, this.numbers(subscripts).map(toSubscript));
  }

  private defined(name: Name, argument: number): Value | undefined {
    const { memory } = this;
    const definition = memory.find(name) ?? raise("UNDEF'D FUNCTION");
    const parameter = memory.word(definition + 2) || raise("UNDEF'D FUNCTION");
    if (++this.calls > MAX_CALLS) raise('OUT OF MEMORY');
    const outer = readFloat(memory.ram, parameter);
    writeFloat(memory.ram, parameter, argument);
    const result = this.run(parseExpression(memory.ram, memory.word(definition), 'number').code).pop();
    writeFloat(memory.ram, parameter, outer);
    this.calls--;
    return result;
  }

  private builtIn(name: FunctionName, [first, second = 0, third = LONGEST_STRING]: Value[]): Value {
    const { memory } = this;
    const [number, text] = [Number(first), String(first)];
    const [count, length] = [second, third].map((value) => toByte(Number(value)));
    switch (name) {
      case 'usr':
        return raise('ILLEGAL QUANTITY');
      case 'rnd':
        return number < 0 ? scrambled(number) : nextRandom(readFloat(memory.ram, AT.randomSeed));
      case 'peek':
        return this.peek(toAddress(number));
      case 'fre':
        memory.collectGarbage();
        return (memory.free << 16) >> 16;
      case 'pos':
        return memory.ram[AT.column];
      case 'len':
        return text.length;
      case 'str$':
        return formatNumber(number);
      case 'val':
        return scanNumber(new Scanner(binaryBytes(text)));
      case 'asc':
        return (text || raise('ILLEGAL QUANTITY')).charCodeAt(0);
      case 'chr$':
        return String.fromCharCode(toByte(number));
      case 'left$':
        return text.slice(0, count);
      case 'right$':
        return text.slice(Math.max(text.length - count, 0));
      case 'mid$':
        return text.slice((count || raise('ILLEGAL QUANTITY')) - 1, count - 1 + length);
      default:
        return NUMERIC_FUNCTIONS[name](number);
    }
  }
}
