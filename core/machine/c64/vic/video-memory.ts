// The 16 KB that the VIC sees. Banks 0 and 2 have the character ROM at $1000.

const CHARACTER_ROM = 0x1000;

export class VideoMemory {
  /** The first address of the bank. */
  bank = 0;
  readonly colours = new Uint8Array(0x400);
  /** The RAM at 0 and 1, which the processor's port hides from the processor. */
  readonly underPort = new Uint8Array(2);
  /** Not state: the C64 holds the RAM, and the ROMs after it. */
  readonly #memory: Uint8Array;

  constructor(
    memory: Uint8Array,
    private readonly charactersAt: number,
  ) {
    this.#memory = memory;
  }

  isRom(address: number): boolean {
    return ((this.bank | address) & 0x7000) === CHARACTER_ROM;
  }

  read(address: number): number {
    const at = this.bank | address;
    if ((at & 0x7000) === CHARACTER_ROM) return this.#memory[this.charactersAt + (at & 0xfff)];
    return at < 2 ? this.underPort[at] : this.#memory[at];
  }
}
