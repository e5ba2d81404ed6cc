export const ROM_START = 0xc000;
export const ROM_SIZE = 0x4000;

/** The opcode that fills the unused space of the built-in ROMs. */
export const JAM = 0x02;

/** A named place in a ROM. */
export interface RomLabel {
  readonly name: string;
  readonly address: number;
  readonly description: string;
}

/** Rows of `address name | description`. */
export function parseLabels(table: string): RomLabel[] {
  return [...table.matchAll(/^(\w+) (\w+) \| (.*)$/gm)].map(([, address, name, description]) => ({
    name,
    address: parseInt(address, 16),
    description,
  }));
}
