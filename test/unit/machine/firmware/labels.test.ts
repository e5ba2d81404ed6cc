// The names of places in the drive, against docs/dos.md, the data sheet of the 6522 and a run of the genuine DOS.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtInDos } from '../../../../core/machine/firmware/built-in';
import { ENTRY_POINTS, mayCall, mayRead, TABLES } from '../../../../core/machine/firmware/dos-entry-points';
import * as map from '../../../../core/machine/firmware/memory-map';
import { STOCK_LABELS } from '../../../../core/machine/firmware/stock';
import { JAM, parseLabels } from '../../../../core/machine/firmware/types';
import { ROOT } from '../../../support/cli';
import { range } from '../../../support/machine/watching';

const hex = (value: number) => value.toString(16);
const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

describe("the DOS's labels", () => {
  it('let drive code call the routines that the documentation lists, also in the mirror', () => {
    const rows = read('docs/dos.md').split('## Addresses that drive code may use')[1].split('| bytes that identify')[0];
    const listed = [...rows.replace(/and the tables.*/, '').matchAll(/`\$(\w{4})`/g)].map(([, at]) => at.toLowerCase());
    assert.deepEqual(
      ENTRY_POINTS.map(({ address }) => hex(address)),
      listed.sort(),
    );
    assert.deepEqual([0xd586, 0x9586, 0xd587].map(mayCall), [true, true, false]);
  });

  it('let it read the tables and the marks that loaders use, which do not overlap', () => {
    const readable = range(0x4000, 0xc000).filter(mayRead);
    const edges = readable.filter((at) => !mayRead(at - 1) || !mayRead(at + 1)).map(hex);
    assert.equal(
      edges.join(' '),
      'c002 e4fc e609 eaa3 f77f f78e f8a0 f8e1 fbaa fea0 fea1 feca fed1 fed4 fed7 feda ff40 ff41 fffa ffff',
    );
    assert.deepEqual([TABLES.flatMap(({ address, size }) => range(size, address)), mayRead(0x8002)], [readable, true]);
  });

  it('are names that a source can use, each with a sentence', () => {
    const odd = [...STOCK_LABELS, ...map.DOS_VARIABLES].filter(
      ({ name, description }) => !/^[a-z]+(_[a-z]+)*$/.test(name) || !/^.{2,}\.$/.test(description),
    );
    assert.deepEqual(odd, []);
    assert.deepEqual(parseLabels('\n1f a_b | One.\nc000 c | Two | more.'), [
      { name: 'a_b', address: 31, description: 'One.' },
      { name: 'c', address: 0xc000, description: 'Two | more.' },
    ]);
    assert.equal(builtInDos.bytes.filter((byte) => byte === JAM).length > 2000, true);
  });

  it('are where the genuine DOS was seen to arrive, or else at a promised entry point', () => {
    const seen = Object.values<string[]>(JSON.parse(read('test/fixtures/machine/stock-routines.json'))).flat();
    const own = STOCK_LABELS.slice(ENTRY_POINTS.length + TABLES.length).map(
      ({ name, address }) => `${hex(address)} ${name}`,
    );
    const unseen = own.filter((line) => !seen.includes(line) && !mayCall(parseInt(line, 16)));
    assert.deepEqual([unseen, seen.filter((line) => !own.includes(line))], [[], []]);
  });
});

describe("the drive's memory map", () => {
  it('has the job queue, the buffers and the texts where loaders look for them', () => {
    const variable = (name: string) => map.DOS_VARIABLES.find((each) => each.name === name)?.address;
    assert.deepEqual([map.JOB_SLOTS, map.JOB_BLOCKS, map.BUFFERS, map.JOB_PENDING, map.JOB_OK], [5, 6, 0x300, 0x80, 1]);
    for (const found of [
      [map.COMMAND_TEXT, map.COMMAND_LENGTH, map.STATUS_TEXT],
      ['command', 'command_length', 'status_text'].map(variable),
    ])
      assert.deepEqual(found, [0x200, 0x274, 0x2d5]);
  });

  it('says what each job and each result is', () => {
    assert.equal(
      range(8)
        .map((job) => map.describeJob(0x81 + job * 16))
        .join(),
      'read,write,verify,seek,bump,jump,execute,format',
    );
    assert.deepEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 15].map(map.describeJob), [
      ...[
        'idle',
        'OK',
        'header not found',
        'no sync',
        'no data block',
        'data checksum wrong',
        'failed',
        'verify failed',
      ],
      ...['write protected', 'header checksum wrong', 'ID mismatch', 'drive not ready'],
    ]);
  });

  const SHARED = [
    ...[
      'Direction B',
      'Direction A',
      ...['Timer 1', 'Latch 1', 'Timer 2'].flatMap((name) => [`${name} low`, `${name} high`]),
    ],
    ...[
      'Shift register',
      'Auxiliary control',
      'Peripheral control',
      'Interrupt flags',
      'Interrupt enable',
      'Port A, no handshake',
    ],
  ];
  for (const [via, base, ports, portB, control, ca1] of [
    [
      map.BUS_VIA,
      0x1800,
      ['Serial bus', 'Port A'],
      'DATA in=1,DATA out=2,CLK in=4,CLK out=8,ATN acknowledge=10,Device=60,ATN in=80',
      'ATN edge=1',
      'ATN has come',
    ],
    [
      map.DISK_VIA,
      0x1c00,
      ['Drive control', 'Head data'],
      'Stepper=3,Motor=4,LED=8,Write enabled=10,Bit rate=60,No SYNC=80',
      'Byte ready=e,Head=e0',
      'a byte is ready',
    ],
  ] as const)
    it(`names the registers and the bits of the VIA at $${hex(base)}`, () => {
      assert.deepEqual(
        via.map(({ address, name }) => [address, name]),
        [...ports, ...SHARED].map((name, at) => [base + at, name]),
      );
      const masks = via.map(({ fields }) =>
        fields.map(({ name, shift, width }) => `${name}=${hex((2 ** width - 1) << shift)}`).join(),
      );
      const flags = 'CA1=2,Shift=4,Timer 2=20,Timer 1=40';
      assert.deepEqual(masks, [
        portB,
        ...Array(10).fill(''),
        'Latch A=1,Shift mode=1c,Timer 1 repeats=40',
        control,
        flags,
        flags,
        '',
      ]);
      assert.equal(via[13].fields[0].meaning, ca1);
    });
});
