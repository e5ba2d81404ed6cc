// Names and meanings of the addresses that programs use, in the drive and in the C64.
import { disassemble } from '../asm/disassemble';
import { isBasicProgram, sysEntry } from '../basic/inspect';
import { hexWord } from '../bytes';
import { RAM_SIZE, unmirrored } from '../machine/drive/drive';
import { BUFFERS, BUS_VIA, DISK_VIA, DOS_VARIABLES, JOB_BLOCKS, JOB_SLOTS } from '../machine/firmware/memory-map';
import { STOCK_LABELS } from '../machine/firmware/stock';
import type { RomLabel } from '../machine/firmware/types';

const slots = Array.from({ length: JOB_SLOTS }, (_, slot): RomLabel[] => {
  const buffer = `buffer ${slot}, at ${hexWord(BUFFERS + slot * 256)}`;
  return [
    {
      address: slot,
      name: `job_${slot}`,
      description: `The job for ${buffer}: $80 read, $90 write, $A0 verify, $B0 seek, $C0 bump, $D0 jump, $E0 execute. Below $80 it is the result, and 1 is OK.`,
    },
    { address: JOB_BLOCKS + slot * 2, name: `job_${slot}_track`, description: `The track for the job of ${buffer}.` },
    {
      address: JOB_BLOCKS + slot * 2 + 1,
      name: `job_${slot}_sector`,
      description: `The sector for the job of ${buffer}.`,
    },
  ];
}).flat();

const registers = [BUS_VIA, DISK_VIA].flatMap((via, index) =>
  via.map(({ address, name }) => ({
    address,
    name: `via${index + 1}_${name.toLowerCase().replace(/\W+/g, '_')}`,
    description: `VIA ${index + 1} (${index ? 'the disk' : 'the bus'}): ${name}.`,
  })),
);

/** The job queue, the DOS's variables and the registers, which are the same with every ROM. */
export const DRIVE_LABELS: readonly RomLabel[] = [...slots, ...DOS_VARIABLES, ...registers];

const BY_ADDRESS = new Map([...DRIVE_LABELS, ...STOCK_LABELS].map((label) => [label.address, label]));

/** What an address is in a 1541 with a stock ROM. */
export function driveLabel(address: number): RomLabel | undefined {
  return BY_ADDRESS.get(unmirrored(address));
}

/** Options for a disassembly of drive code. */
export const DRIVE_NAMES = {
  nameOf: (address: number): string | undefined => BY_ADDRESS.get(address)?.name,
  describe: (address: number): string | undefined => BY_ADDRESS.get(address)?.description,
};

/** A .prg as source. One that fits the drive's buffers is taken for drive code. */
export function disassembleProgram(prg: Uint8Array): string {
  if (prg.length < 3) return '; The file is too short to hold any code.\n';
  const origin = prg[0] | (prg[1] << 8);
  const isBasic = isBasicProgram(prg);
  const entry = isBasic ? sysEntry(prg) : origin;
  const names = !isBasic && origin >= BUFFERS && origin + prg.length - 2 <= RAM_SIZE ? DRIVE_NAMES : {};
  const beyond = origin + prg.length - 2 - 0x10000;
  const title = beyond > 0 ? [`The last ${beyond} bytes lie past $FFFF, and are left out.`] : [];
  return disassemble(prg.subarray(2), origin, { entries: entry === undefined ? [] : [entry], title, ...names }).text;
}
