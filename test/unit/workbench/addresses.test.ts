import assert from 'node:assert/strict';
import { disassembleProgram, DRIVE_NAMES, driveLabel } from '../../../core/workbench/addresses';
import { basic } from '../../support/workbench';

describe("the names of a drive's addresses", () => {
  it('are those of the job queue, the variables, the VIAs and the ROM, also in a mirror', () => {
    const addresses = [0, 4, 5, 6, 7, 0x0e, 0x0f, 0x22, 0x1800, 0x180f, 0x1c01, 0x1c11, 0xf969, 0xc823];
    assert.deepEqual(
      addresses.map((address) => driveLabel(address)?.name),
      [
        'job_0',
        'job_4',
        undefined,
        'job_0_track',
        'job_0_sector',
        'job_4_track',
        'job_4_sector',
        'head_track',
        'via1_serial_bus',
        'via1_port_a_no_handshake',
        'via2_head_data',
        'via2_head_data',
        'end_job',
        'scratch_command',
      ],
    );
  });

  it('come with their meaning', () => {
    assert.deepEqual([2, 0x0a, 0x0b, 0x1802, 0x1c00].map(DRIVE_NAMES.describe), [
      'The job for buffer 2, at $0500: $80 read, $90 write, $A0 verify, $B0 seek, $C0 bump, $D0 jump, $E0 execute. Below $80 it is the result, and 1 is OK.',
      'The track for the job of buffer 2, at $0500.',
      'The sector for the job of buffer 2, at $0500.',
      'VIA 1 (the bus): Direction B.',
      'VIA 2 (the disk): Drive control.',
    ]);
  });
});

describe('a program file as source', () => {
  const source = (origin: number, ...bytes: number[]) =>
    disassembleProgram(Uint8Array.of(origin & 0xff, origin >> 8, ...bytes));

  it("has the drive's names if it fits the buffers", () =>
    assert.deepEqual(
      [0x2ff, 0x300, 0x7fc, 0x7fd].map((origin) => source(origin, 0xad, 0, 0x18, 0x60).includes('lda via1_serial_bus')),
      [false, true, true, false],
    ));

  it('starts at its first byte, or where its SYS leads', () => {
    assert.match(source(0x1234, 0x60), /^entry_1234\n +rts/m);
    const stub = [...basic('1 sys2061').prg.subarray(2)];
    assert.deepEqual(source(0x801, ...stub, 0x60).match(/^entry_.*/gm), ['entry_080D']);
    assert.doesNotMatch(disassembleProgram(basic('1 end').prg), /entry_/);
    assert.doesNotMatch(
      source(0x401, 0x0b, 4, 1, 0, 0x9e, 0x31, 0x30, 0x33, 0x37, 0, 0, 0, 0xad, 0, 0x18, 0x60),
      /via1/,
    );
  });

  it('says what is missing', () => {
    assert.equal(source(0x300), '; The file is too short to hold any code.\n');
    assert.deepEqual(
      [1, 2].map((size) =>
        source(0xffff, ...Array(size).fill(0x60))
          .split('\n')[0]
          .trim(),
      ),
      ['!cpu 6510', '; The last 1 bytes lie past $FFFF, and are left out.'],
    );
  });
});
