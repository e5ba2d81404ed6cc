// The bytes of Commodore's standard serial protocol, told from the edges alone.
import { hexByte } from '../../../bytes';
import { ATN, CLK, COMMAND, DATA } from '../../../machine/bus/lines';
import { petsciiToUnicode } from '../../../petscii/unicode';
import type { BusByte, Edge } from './types';

/** A talker that waits this long before its first bit announces its last byte. A bit is valid for at least so long. */
const EOI_WAIT = 200;
const SHORTEST_BIT = 15;

function commandText(value: number): string {
  if (value === COMMAND.unlisten) return 'UNLISTEN';
  if (value === COMMAND.untalk) return 'UNTALK';
  if ((value & 0xe0) === COMMAND.listen) return `LISTEN ${value & 0x1f}`;
  if ((value & 0xe0) === COMMAND.talk) return `TALK ${value & 0x1f}`;
  const name = Object.entries({ CHANNEL: COMMAND.channel, CLOSE: COMMAND.close, OPEN: COMMAND.open }).find(
    ([, code]) => code === (value & 0xf0),
  );
  return name ? `${name[0]} ${value & 15}` : hexByte(value);
}

export function decodeBus(edges: readonly Edge[]): BusByte[] {
  const bytes: BusByte[] = [];
  let before = 0;
  /** The byte under way: when the listener became ready, the bits so far, and when the clock last rose. */
  let byte: { from: number; value: number; bits: number; eoi: boolean; roseAt: number } | undefined;
  for (const { time, computer, drive } of edges) {
    const lines = computer | drive;
    const [fell, rose] = [lines & ~before, before & ~lines];
    before = lines;
    if ((fell | rose) & ATN) byte = undefined;
    else if (!byte)
      byte = rose & DATA && !(lines & CLK) ? { from: time, value: 0, bits: -1, eoi: false, roseAt: 0 } : undefined;
    else if (byte.bits < 0) {
      if (fell & CLK) byte.bits = 0;
      else if (fell & DATA && time - byte.from >= EOI_WAIT) byte.eoi = true;
    } else if (rose & CLK) {
      byte.value |= lines & DATA ? 0 : 1 << byte.bits;
      byte.roseAt = time;
    } else if (fell & CLK) {
      const { from, value, eoi, roseAt } = byte;
      if (time - roseAt < SHORTEST_BIT) byte = undefined;
      else if (++byte.bits === 8) {
        const isCommand = (lines & ATN) !== 0;
        const text = isCommand
          ? commandText(value)
          : `${hexByte(value)} ${petsciiToUnicode([value])}${eoi ? ' EOI' : ''}`;
        bytes.push({ from, to: time, value, text, isCommand });
        byte = undefined;
      }
    } else if (!(lines & CLK)) byte = undefined;
  }
  return bytes;
}
