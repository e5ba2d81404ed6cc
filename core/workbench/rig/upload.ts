// Sending code to the drive, as a program on the computer would.
import { hexWord } from '../../bytes';
import { HalftrackError } from '../../errors';
import { writeActions, type BusAction } from '../../machine/bus/transfers';
import { RAM_SIZE } from '../../machine/drive/drive';

export const COMMAND_CHANNEL = 15;
const BYTES_PER_WRITE = 32;

/** Bytes for consecutive addresses. */
export interface Segment {
  readonly address: number;
  readonly bytes: Uint8Array;
}

export const ascii = (text: string): number[] => Array.from(text, (character) => character.charCodeAt(0));

const memoryCommand = (letter: string, address: number, ...rest: number[]): number[] => [
  ...ascii(`M-${letter}`),
  address & 0xff,
  address >> 8,
  ...rest,
];

export function uploadActions(device: number, { address, bytes }: Segment): BusAction[] {
  if (address + bytes.length > RAM_SIZE) {
    const range = `${hexWord(address)}-${hexWord(address + bytes.length - 1)}`;
    throw new HalftrackError(`The code lies at ${range}, but the drive's RAM ends at ${hexWord(RAM_SIZE - 1)}.`);
  }
  const actions: BusAction[] = [];
  for (let offset = 0; offset < bytes.length; offset += BYTES_PER_WRITE) {
    const part = bytes.subarray(offset, offset + BYTES_PER_WRITE);
    actions.push(...writeActions(device, COMMAND_CHANNEL, memoryCommand('W', address + offset, part.length, ...part)));
  }
  return actions;
}

export function executeActions(device: number, entry: number): BusAction[] {
  return writeActions(device, COMMAND_CHANNEL, memoryCommand('E', entry));
}
