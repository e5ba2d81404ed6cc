import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { endsFlow } from '../../../core/asm/instruction';
import { OPCODES } from '../../../core/asm/opcodes';
import { builtInDos } from '../../../core/machine/firmware/built-in';
import { ENTRY_POINTS } from '../../../core/machine/firmware/dos-entry-points';
import { JAM, ROM_START } from '../../../core/machine/firmware/types';
import { assembleOrThrow } from '../../../platform/assemble';
import { ROOT, scratchFolder } from '../../support/cli';
import { itWith, runPeer } from '../../support/peers';

/** Whether the last instruction is a branch that follows its opposite, or a load of a constant that decides it. */
function isAlwaysTaken(instructions: Uint8Array[]) {
  const [branch] = instructions.pop()!;
  const [before, operand] = instructions.findLast(([code]) => !/^(st[axy]|txs)$/.test(OPCODES[code].mnemonic))!;
  const { mnemonic, mode } = OPCODES[before];
  if (mode === 'rel') return before === (branch ^ 0x20);
  return /^ld/.test(mnemonic) && mode === 'imm' && OPCODES[branch].mnemonic === (operand ? 'bne' : 'beq');
}

describe('firmware', () => {
  for (const name of ['dos', 'kernal', 'basic']) {
    const folder = join(ROOT, 'firmware', name);
    const assembled = () => assembleOrThrow(join(folder, `${name}.asm`));

    itWith('acme', `${name} assembles to the same bytes with acme`, () => {
      const output = join(scratchFolder(), 'rom');
      runPeer(folder, 'acme', '-f', 'plain', '-o', output, `${name}.asm`);
      assert.deepEqual(readFileSync(output), Buffer.from(assembled().bytes));
    });

    it(`${name} has no warning, and no code that runs into unused space`, () => {
      const { diagnostics, info } = assembled();
      const starts = new Set(info.spans.map(({ address }) => address));
      const falling = info.spans.filter(({ isCode, bytes, address, size }, index) => {
        if (!isCode || endsFlow(OPCODES[bytes![0]]) || starts.has(address + size)) return false;
        return !isAlwaysTaken(info.spans.slice(0, index + 1).map((span) => span.bytes!));
      });
      assert.deepEqual(
        [...diagnostics, ...falling].map(({ file, line }) => `${file}:${line}`),
        [],
      );
    });
  }

  it('has code at every entry point that the DOS promises', () => {
    assert.deepEqual(
      ENTRY_POINTS.filter(({ address }) => builtInDos.bytes[address - ROM_START] === JAM),
      [],
    );
  });
});
