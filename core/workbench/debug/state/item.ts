// What a debugger shows of the machine is a tree of items.
import { hexByte } from '../../../bytes';
import type { BitField } from '../../../machine/firmware/memory-map';
import { formatNumber } from '../expression/evaluate';
import { checkRange, type Processor, type RegisterName } from '../processor';
import type { MemoryRange } from '../types';

export interface Item {
  readonly name: string;
  readonly value: string;
  readonly description?: string;
  /** How to watch it. */
  readonly expression?: string;
  readonly memory?: MemoryRange;
  readonly children?: () => Item[];
  /** Takes an expression. Call it within an edit of the session. */
  readonly set?: (text: string) => void;
}

/** Registers of the C64 that read as something other than what is written to them. */
const READ_AND_WRITTEN_APART = new Set([0xd019, 0xd01e, 0xd01f, 0xdc0d, 0xdd0d]);

/** Makes the items of one processor. */
export class Items {
  constructor(
    readonly processor: Processor,
    readonly evaluate: (text: string) => number,
  ) {}

  /** A value that is changed by giving it a number. */
  number(name: string, value: string, set?: (value: number) => void, description?: string): Item {
    // An editor starts from the value as it is shown, of which only the first word counts.
    const parse = (text: string): number => {
      const word = /^\s*(\$[\da-f]+|\d+(?:\.\d+)?)(?:\s+\(.*|\s+[a-z].*|\s*)$/i.exec(text)?.[1];
      return word ? Number(word.replace('$', '0x')) : this.evaluate(text);
    };
    return { name, value, description, set: set && ((text) => set(parse(text))) };
  }

  register(name: RegisterName): Item {
    const { processor } = this;
    const value = processor.register(name);
    const letters = [...'NV--DIZC']
      .map((letter, bit) => (value & (0x80 >> bit) ? letter : letter.toLowerCase()))
      .join('');
    const isFlag = name.length === 1 && 'NVDIZC'.includes(name);
    const shown = isFlag
      ? String(value)
      : name === 'P'
        ? `${hexByte(value)} (${letters})`
        : formatNumber(value, name === 'PC');
    const address = name === 'PC' ? value : name === 'SP' ? 0x100 + value : undefined;
    const memory = address === undefined ? undefined : { side: processor.side, address, size: 1 };
    return { ...this.number(name, shown, (to) => processor.setRegister(name, to)), expression: name, memory };
  }

  byte(
    name: string,
    address: number,
    more: { description?: string; fields?: readonly BitField[]; meaning?: (value: number) => string } = {},
  ): Item {
    const { processor } = this;
    const { description, fields = [], meaning } = more;
    const value = processor.peek(address);
    const shown = meaning ? `${hexByte(value)} (${meaning(value)})` : formatNumber(value);
    const set = processor.canWrite(address) ? (to: number): void => processor.write(address, [to]) : undefined;
    return {
      ...this.number(name, shown, set, description),
      expression: `[$${address.toString(16)}]`,
      memory: { side: processor.side, address, size: 1 },
      children: fields.length > 0 ? () => fields.map((field) => this.field(address, field)) : undefined,
    };
  }

  private field(address: number, { name, shift, width, meaning }: BitField): Item {
    const { processor } = this;
    const most = (1 << width) - 1;
    const set = (to: number): void =>
      processor.write(address, [(processor.peek(address) & ~(most << shift)) | (checkRange(name, to, most) << shift)]);
    const isInput =
      / in$|^No SYNC$|^Device$|^Write enabled$/.test(name) ||
      (processor.unit ? (address & 15) >= 13 : READ_AND_WRITTEN_APART.has(address));
    return this.number(
      name,
      String((processor.peek(address) >> shift) & most),
      isInput ? undefined : set,
      meaning || undefined,
    );
  }
}

export const group = (name: string, children: () => Item[], value = ''): Item => ({ name, value, children });
