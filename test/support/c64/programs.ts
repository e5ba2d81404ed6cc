// Small programs on a C64 with a drive, and what they print.
import { assemble, Debugger, tokenize } from '../../../core';
import type { C64Roms } from '../../../core/machine/c64/roms';
import { diskOf, file } from '../disk/samples';

export interface Roms {
  c64Roms: C64Roms;
  rom: Uint8Array;
}

const DISK = diskOf([
  file('next', tokenize('10 print "a is"a;b$')),
  file('bytes', Uint8Array.of(0x00, 0xc1, 1, 2, 3, 4)),
  file('text', Buffer.from('ONE,2\r\r"A,B":X\r4E1\rLAST'), { type: 'SEQ' }),
]).bytes;

/** The program is `lines` numbered from 10 in tens. `code` is assembled for $C000 and is there when it starts. */
export const program =
  (lines: string | string[], { keys = '', code = '' } = {}) =>
  (roms?: Roms) => {
    const text = [...(code ? [poking(code)] : []), ...[lines].flat().map((line, i) => `${10 * i + 10} ${line}`)];
    const machine = new Debugger({ host: { prg: tokenize(text.join('\n')) }, image: DISK, ...roms });
    machine.type(keys);
    const stop = machine.run(60_000);
    return [...machine.output.replace(/\nREADY\.\n$/, '').split('\n'), `${stop.reason} ${stop.exitCode ?? stop.text}`];
  };

function poking(code: string) {
  const { ok, bytes, diagnostics } = assemble('a.asm', () => `* = $c000\n${code.replace(/^ */gm, ' ')}\n`);
  if (!ok) throw new Error(diagnostics.map(({ line, message }) => `${line}: ${message}`).join('\n'));
  const rows = Array.from({ length: Math.ceil(bytes.length / 50) }, (_, row) =>
    bytes.subarray(row * 50, row * 50 + 50),
  );
  const data = rows.map((row, index) => `${index + 1} data ${row.join()}`);
  return [`0 for i=1 to ${bytes.length}:read b:poke 49151+i,b:next:clr`, ...data].join('\n');
}

/** Cases that are named by their one line. */
export const oneLiners = (...lines: string[]) => Object.fromEntries(lines.map((line) => [line, program(line)]));
