// The keyboard and the two joysticks, which share CIA 1's ports.
//
// The keyboard is eight columns on port A crossed with eight rows on port B. A held key joins the two, so either side
// can pull the other low. Joystick 2 pulls bits 0 to 4 of port A low, and joystick 1 those of port B.
import { JOYSTICK_LINES, KEY_NAMES, type KeyName } from './keyboard';

export class Controls {
  /** For each column, the rows whose keys are held. */
  private readonly held = new Uint8Array(8);
  /** The lines that the joysticks in ports 1 and 2 pull low. */
  private readonly joysticks = new Uint8Array(2);

  constructor(private readonly changed: (key: KeyName, down: boolean) => void) {}

  set(key: KeyName, down: boolean): void {
    const [, port, line] = /^JOY([12]) (.*)$/.exec(key) ?? [];
    const position = port
      ? Number(port) * 8 - 8 + JOYSTICK_LINES.findIndex((name) => name === line)
      : KEY_NAMES.findIndex((name) => name === key);
    const lines = port ? this.joysticks : this.held;
    const bit = 1 << (position & 7);
    if (position >= 0) lines[position >> 3] = down ? lines[position >> 3] | bit : lines[position >> 3] & ~bit;
    this.changed(key, down);
  }

  /** The levels on port B, given what the CIA drives on both ports. */
  rows(columns: number, rows: number): number {
    const low = ~columns | this.joysticks[1];
    for (let column = 0; column < 8; column++) if (low & (1 << column)) rows &= ~this.held[column];
    return rows & ~this.joysticks[0];
  }

  /** The levels on port A. */
  columns(columns: number, rows: number): number {
    const low = ~rows | this.joysticks[0];
    for (let column = 0; column < 8; column++) if (this.held[column] & low) columns &= ~(1 << column);
    return columns & ~this.joysticks[1];
  }
}
