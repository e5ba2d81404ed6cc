// The keyboard: eight columns on CIA 1's port A crossed with eight rows on its port B. A held key joins the two, so
// either side can pull the other low. A key's position is its column times eight plus its row.

/** Each key's name, by position. */
export const KEY_NAMES = [
  ...['DEL', 'RETURN', 'RIGHT', 'F7', 'F1', 'F3', 'F5', 'DOWN'],
  ...['3', 'W', 'A', '4', 'Z', 'S', 'E', 'SHIFT'],
  ...['5', 'R', 'D', '6', 'C', 'F', 'T', 'X'],
  ...['7', 'Y', 'G', '8', 'B', 'H', 'U', 'V'],
  ...['9', 'I', 'J', '0', 'M', 'K', 'O', 'N'],
  ...['+', 'P', 'L', '-', '.', ':', '@', ','],
  ...['£', '*', ';', 'HOME', 'RIGHT SHIFT', '=', '↑', '/'],
  ...['1', '←', 'CTRL', '2', 'SPACE', 'COMMODORE', 'Q', 'STOP'],
] as const;

export type KeyName = (typeof KEY_NAMES)[number];

export class Keyboard {
  /** For each column, the rows whose keys are held. */
  private readonly held = new Uint8Array(8);

  set(key: KeyName, down: boolean): void {
    const position = KEY_NAMES.indexOf(key);
    const row = 1 << (position & 7);
    this.held[position >> 3] = down ? this.held[position >> 3] | row : this.held[position >> 3] & ~row;
  }

  /** The levels on the rows, given what the CIA drives. */
  rows(columns: number, rows: number): number {
    for (let column = 0; column < 8; column++) if (!(columns & (1 << column))) rows &= ~this.held[column];
    return rows;
  }

  /** The levels on the columns, given what the CIA drives. */
  columns(columns: number, rows: number): number {
    for (let column = 0; column < 8; column++) if (this.held[column] & ~rows) columns &= ~(1 << column);
    return columns;
  }
}
