// Straight runs of 6502 code that write to chips and note what they read, with seeded values and pauses.
import { OPCODES } from '../../../core/asm/opcodes';
import { randomFrom } from '../random';

const BY_NAME = new Map(
  OPCODES.filter(({ documented, mnemonic }) => documented || mnemonic === 'arr').map((opcode) => [
    `${opcode.mnemonic} ${opcode.mode}`.replace(/ (imp|rel)/, ''),
    opcode,
  ]),
);

export class Code {
  readonly random: (bound: number) => number;

  /** @param noteAt where the next value that is read goes */
  constructor(
    key: string,
    readonly memory: Uint8Array,
    public at: number,
    public noteAt: number,
  ) {
    this.random = randomFrom(key);
  }

  pick<Item>(...items: Item[]) {
    return items[this.random(items.length)];
  }

  /** An instruction by its mnemonic and mode, such as `lda imm`. A branch takes its target. */
  op(name: string, operand = 0) {
    const { code, size, mode } = BY_NAME.get(name)!;
    this.memory.set([code, mode === 'rel' ? operand - this.at - 2 : operand, operand >> 8].slice(0, size), this.at);
    this.at += size;
    return this;
  }

  set(address: number, value: number) {
    return this.op('lda imm', value).op('sta abs', address);
  }

  note(address: number) {
    return this.op('lda abs', address).op('sta abs', this.noteAt++);
  }

  /** A write, and a read four cycles later. */
  setAndNote(address: number, value: number, read: number) {
    return this.set(address, value).note(read);
  }

  /** Any number of cycles but 1, up to 1,200. */
  pause(cycles: number) {
    if (cycles > 20) {
      const turns = Math.floor((cycles - 3) / 5);
      this.op('ldx imm', turns).op('dex');
      this.op('bne', this.at - 1);
      cycles -= turns * 5 + 1;
    }
    if (cycles > 2 && cycles & 1) this.op('bit zp', 2);
    for (let left = cycles & 1 ? cycles - 3 : cycles; left > 0; left -= 2) this.op('nop');
    return this;
  }

  /** An interrupt's handler. It folds the place that it came from, and these registers, into a page. */
  handler(page: number, reads: number[], then: () => unknown) {
    const fold = () => this.op('eor aby', page).op('sta aby', page).op('iny');
    this.op('pha').op('txa').op('pha').op('tsx').op('lda abx', 0x104);
    fold();
    for (const address of reads) {
      this.op('lda abs', address);
      fold();
    }
    then();
    return this.op('pla').op('tax').op('pla').op('rti');
  }

  vector(address: number) {
    this.memory.set([this.at, this.at >> 8], address);
    return this;
  }
}
