// The variables that BASIC keeps for itself: ST, TI and TI$, and BASIC 3.5's DS and DS$.
import { raise } from '../errors';
import { CLOCK, CLOCK_TEXT, DISK_STATUS, DISK_STATUS_TEXT, STATUS } from '../parser/expression';
import { parseLine } from '../parser/statement';
import { readProgram } from '../program';
import { AT } from './addresses';
import type { Variables } from './variables';

const RS232 = 2;
const JIFFIES_IN_SECOND = 60;

export const isDiskStatus = (key: number): boolean => key === DISK_STATUS || key === DISK_STATUS_TEXT;

/** Undefined for any other name. */
export function reservedValue({ ram }: Variables, key: number, diskStatus?: string): number | string | undefined {
  const jiffies = (ram[AT.jiffies] << 16) | (ram[AT.jiffies + 1] << 8) | ram[AT.jiffies + 2];
  if (key === STATUS) return (ram[ram[AT.device] === RS232 ? AT.rs232Status : AT.status] << 24) >> 24;
  if (key === CLOCK) return jiffies;
  if (key === CLOCK_TEXT) {
    const seconds = Math.floor(jiffies / JIFFIES_IN_SECOND);
    const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
    return parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join('');
  }
  if (diskStatus === undefined || !isDiskStatus(key)) return undefined;
  return key === DISK_STATUS_TEXT ? diskStatus : parseInt(diskStatus.slice(0, 2), 10) || 0;
}

export function setClock({ ram }: Variables, text: string): void {
  if (!/^\d{6}$/.test(text)) raise('ILLEGAL QUANTITY');
  const jiffies = [0, 2, 4].reduce((time, at) => time * 60 + Number(text.slice(at, at + 2)), 0) * JIFFIES_IN_SECOND;
  ram.set([jiffies >> 16, jiffies >> 8, jiffies], AT.jiffies);
}

/** The answer for the last program, which is asked about each time that it reads DS. */
let known = { program: '', setsIt: false };

/** A V2 program may have variables named DS and DS$. It does if it sets one anywhere. */
export function ownsDiskStatus(memory: Variables): boolean {
  const [start, end] = [memory.get('program'), memory.get('variables')];
  const program = memory.text(start, end - start);
  if (program !== known.program) {
    const { lines } = readProgram(Uint8Array.of(start & 0xff, start >> 8, ...memory.ram.subarray(start, end)));
    const code = lines.flatMap(({ text }) => parseLine(text).flatMap((statement) => statement.code));
    const names = code.flatMap((op) =>
      op.op === 'locate' && op.subscripts === 0 ? op.name : op.op === 'def' ? op.parameter : [],
    );
    known = { program, setsIt: names.some(({ key }) => isDiskStatus(key)) };
  }
  return known.setsIt || memory.scalars().some(({ name }) => isDiskStatus(name.key));
}
