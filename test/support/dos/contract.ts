// Drive code that calls each ROM routine that the built-in DOS promises, and what it must find afterwards.
import assert from 'node:assert/strict';
import { assemble, Disk, Workbench } from '../../../core';
import { encodeGcr } from '../../../core/disk/gcr/code';
import { at, diskOf, file } from '../disk/samples';

const DISK = diskOf([file('one', 600)]);
const BLOCK = DISK.sector(at(17, 0));
const SUM = BLOCK.reduce((sum, byte) => sum ^ byte);

/** Runs as job $E0 of the buffer at $0400, on sector 17/0. The code itself lies at $0500. */
const asJob = (body: string) =>
  `lda #$4c / sta $0400 / lda #<job / sta $0401 / lda #>job / sta $0402 / lda #17 / sta $08 / lda #0 / sta $09 / lda #$e0 / sta $01\n- lda $01 / bmi - / sta $0600 / rts\njob ${body}`;
const READ = 'lda #17 / sta $06 / lda #0 / sta $07 / sta $f9 / jsr $d586';
const NEXT_BYTE = 'bvc * / clv / lda $1c01';
const POINT = 'sei / lda #0 / sta $30 / lda #3 / sta $31';
const HEADERS = Array.from({ length: 17 }, (_, sector) => [8, 35 ^ sector ^ 1, sector, 35, 0x31, 0x30, 15, 15]);
/** Job $E0 of the buffer at $0600 formats track 35 with blocks of $5A, and leaves its result at $0680. */
const PREPARED_TRACK = `ldx #170\n- lda headers - 1,x / sta $02ff,x / dex / bne -
 lda #$4c / sta $0600 / lda #<job / sta $0601 / lda #>job / sta $0602 / lda #35 / sta $0c / sta $51 / stx $0d / lda #$e0 / sta $03
- lda $03 / bmi - / sta $0680 / rts
job lda #5 / sta $31 / sta $0620 / sta $0626 / lda #17 / sta $0628 / ldy #0 / sty $30 / sty $3a / lda #$5a
- sta ($30),y / iny / bne - / jsr $f78f / lda #0 / sta $32 / jsr $fe0e / jmp $fcb1
headers !byte ${encodeGcr(HEADERS.flat()).join()}`;

interface Case {
  code: string;
  /** Where the code lies, if not at $0500. */
  origin?: number;
  /** Track 35 has been written anew. */
  formatted?: boolean;
  /** A channel and a file that are opened first. */
  open?: [number, string];
  /** What follows the address in the `M-E`. */
  after?: string;
  /** What that channel then gives, and the type bytes of the directory. */
  reads?: string;
  types?: number[];
  memory?: Record<number, ArrayLike<number>>;
  status?: string;
}

export const CONTRACT: Record<string, Case> = {
  '$D586 reads a sector': { code: `${READ} / sta $0600 / rts`, memory: { 0x300: BLOCK, 0x600: [1] } },
  '$D57D posts a job and $D599 waits for it': {
    code: 'lda #17 / sta $06 / ldx #0 / stx $07 / stx $f9 / lda #$80 / jsr $d57d / ldx #0 / jsr $d599 / sta $0600 / rts',
    memory: { 0x300: BLOCK, 0x600: [1], 0x25b: [0x80] },
  },
  '$D038 seeks': {
    code: 'lda #0 / sta $81 / sta $f9 / ldx #5 / jsr $d038 / sta $0600 / rts',
    memory: { 0x600: [1], 0x22: [5] },
  },
  '$C647 learns the ID': {
    code: 'lda #0 / sta $12 / jsr $c647 / php / pla / and #2 / sta $0600 / rts',
    memory: { 0x600: [2], 0x12: [0x30, 0x31] },
  },
  '$D005 initializes': { code: 'lda #0 / sta $12 / jmp $d005', memory: { 0x12: [0x30, 0x31] }, status: '00, OK,00,00' },
  '$E6C1 sets the status': {
    code: 'lda #$62 / jsr $e6c1 / ldx #16\n- lda $02d5,x / sta $0600,x / dex / bpl - / rts',
    memory: { 0x600: Buffer.from('62, FILE NOT FOUN') },
  },
  '$EB22 restarts': { code: 'sei / jmp $eb22', status: '73,CBM DOS V2.6 1541,00,00' },
  'the reset vector restarts': { code: 'jmp ($fffc)', status: '73,CBM DOS V2.6 1541,00,00' },
  '$C194 finishes': { code: 'jmp $c194', status: '00, OK,00,00' },
  '$C1C8 fails': { code: 'lda #$31 / jmp $c1c8', status: '31,SYNTAX ERROR,00,00' },
  '$E60A reports a result': {
    code: 'lda #3 / sta $06 / sta $07 / ldx #0 / lda #5 / jmp $e60a',
    status: '23,READ ERROR,03,03',
  },
  '$E9AE pulls CLK and $FE00 reads': {
    code: 'jsr $e9ae / lda $1800 / and #8 / sta $0600 / jsr $fe00 / lda $1c0c / and #$e0 / sta $0601 / rts',
    memory: { 0x600: [8, 0xe0] },
  },
  '$F24B counts sectors': {
    code:
      [17, 18, 25, 31].map((track, index) => `lda #${track} / jsr $f24b / sta $0600 + ${index}`).join(' / ') + ' / rts',
    memory: { 0x600: [21, 19, 18, 17] },
  },
  '$F5E9 sums a buffer': { code: `${READ} / ${POINT} / jsr $f5e9 / sta $0600 / cli / rts`, memory: { 0x600: [SUM] } },
  '$F6D0 encodes and $F7E8 decodes': {
    code: `${POINT} / ldx #3\n- txa / ora #$a0 / sta $52,x / dex / bpl - / lda #0 / sta $34 / jsr $f6d0 / lda #0 / sta $52 / sta $55 / tay / jsr $f7e8 / ldx #3\n- lda $52,x / sta $0600,x / dex / bpl - / cli / rts`,
    memory: { 0x300: encodeGcr(Uint8Array.of(0xa0, 0xa1, 0xa2, 0xa3)), 0x600: [0xa0, 0xa1, 0xa2, 0xa3] },
  },
  '$F78F encodes a block': {
    code: `${READ} / ${POINT} / jsr $f5e9 / sta $3a / jsr $f78f / lda #0 / sta $50 / cli / rts`,
    memory: ((gcr) => ({ 0x1bb: gcr.subarray(0, 69), 0x300: gcr.subarray(69, 323) }))(
      encodeGcr(Uint8Array.of(7, ...BLOCK, SUM, 0, 0)),
    ),
  },
  '$F969 ends a job': { code: asJob('lda #$2a / jmp $f969'), memory: { 0x600: [0x2a], 0x22: [17] } },
  '$F50A finds a data block': {
    code: asJob('jsr $f50a / bvc * / clv / lda $1c01 / sta $0601 / lda #1 / jmp $f969'),
    memory: { 0x600: [1, 0x55] },
  },
  '$F510 finds a header, $F556 a sync, and $F497 decodes': {
    code: asJob(
      'jsr $f510 / jsr $f556 / bvc * / jsr $f556\n- bvc * / clv / lda $1c01 / sta $0024,y / iny / cpy #10 / bne - / jsr $f497 / lda $18 / sta $0601 / lda $19 / sta $0602 / lda #1 / jmp $f969',
    ),
    memory: { 0x600: [1, 17, 1] },
  },
  '$F4D1 reads the sector of a job': {
    code: asJob('lda #3 / sta $31 / jmp $f4d1'),
    memory: { 0x300: BLOCK, 0x600: [1] },
  },
  '$F8E0 decodes a block as it came': {
    code: asJob(
      `lda #3 / sta $31 / jsr $f50a\n- ${NEXT_BYTE} / sta $0300,y / iny / bne - / ldy #$ba\n- ${NEXT_BYTE} / sta $0100,y / iny / bne - / jsr $f8e0 / lda $38 / sta $0601 / lda $3a / sta $0602 / lda $31 / sta $0603 / jmp $f505`,
    ),
    memory: { 0x300: BLOCK, 0x600: [1, 7, SUM, 3] },
  },
  '$F527 finds the header of $18 and $19': {
    code: asJob(
      `lda #17 / sta $18 / lda #5 / sta $19 / lda $12 / sta $16 / lda $13 / sta $17 / jsr $f527 / lda $25 / sta $0601 / jmp $f418`,
    ),
    memory: { 0x600: [1, encodeGcr(Uint8Array.of(8, 17 ^ 5 ^ 0x30 ^ 0x31, 5, 17))[1]] },
  },
  '$F575 writes the sector of a job': {
    code: asJob('lda #$90 / sta $01 / jmp $f575').replace(' / rts', ` / ${READ} / rts`),
    memory: { 0x300: [0x4c] },
  },
  '$F5F2 undoes $F78F': {
    code: `${READ} / ${POINT} / jsr $f78f / jsr $f5f2 / cli / rts`,
    memory: { 0x300: BLOCK, 0x50: [0] },
  },
  '$F934 encodes a header': {
    code: 'sei / ldx #4\n- txa / sta $16,x / dex / bpl - / jsr $f934 / ldx #7\n- lda $24,x / sta $0600,x / dex / bpl - / cli / rts',
    memory: { 0x600: encodeGcr(Uint8Array.of(8, 4, 3, 2, 1, 0, 0, 0)).subarray(0, 7) },
  },
  '$FE30 encodes a page, and $FDE5 and $FDF5 join its parts': {
    code: `${READ} / ${POINT} / jsr $fe30 / ldy #$a8 / jsr $fde5 / jsr $fdf5 / cli / rts`,
    memory: { 0x300: encodeGcr(BLOCK).subarray(0, 69 + 0xa9) },
  },
  '$FA63 steps, and $FEF3 keeps X': {
    code: 'sei / lda $1c00 / pha / jsr $fa63 / pla / eor #$ff / sec / adc $1c00 / and #3 / tax / jsr $fef3 / stx $0600 / cli / rts',
    memory: { 0x600: [1] },
  },
  '$FDA3 fills a track with sync': {
    code: asJob('jsr $fda3 / jsr $fe00 / ldx #0\n- dex / bne - / lda $1c00 / and #$80 / sta $0601 / jmp $f418'),
    memory: { 0x600: [1, 0] },
  },
  '$FE0E wipes a track': { code: asJob('jsr $fe0e / jsr $fe00 / jsr $f556 / jmp $f418'), memory: { 0x600: [3] } },
  '$FDD3 tries again, and gives up': {
    code: `lda #3 / sta $0620 / lda #0 / sta $0601 / ${asJob('inc $0601 / lda #9 / jmp $fdd3')}`,
    memory: { 0x600: [9, 3] },
  },
  '$C8E8 reports a failed format': { code: 'jmp $c8e8', status: '21,READ ERROR,00,00' },
  '$C1E5 and $C268 search the command': {
    code: 'jsr $c1e5 / beq + / lda ($a3),y / sta $0600 / lda #"," / ldx #0 / jsr $c268 / sty $0601\n+ rts',
    after: '0:AB,CD',
    memory: { 0x600: [0x41, 10] },
  },
  '$C1EE, $C312 and $C388 take a name and an ID': {
    code: 'lda #11 / sta $022a / jsr $c1ee / jsr $c312 / lda $e2 / jsr $c388 / lda $7f / sta $0600 / ldy $027b / lda $0200,y / sta $0601 / rts',
    after: '0:AB,CD',
    memory: { 0x600: [0, 0x43] },
  },
  '$C1F3 refuses a command with no colon': {
    code: 'jsr $c1e5 / bne + / jmp $c1f3\n+ rts',
    after: 'AB',
    status: '34,SYNTAX ERROR,00,00',
  },
  '$C1F3 refuses one with a colon too': {
    code: 'jsr $c1e5 / jmp $c1f3',
    after: '0:AB',
    status: '34,SYNTAX ERROR,00,00',
  },
  '$C268 notes where the second name starts': {
    code: 'jsr $c1e5 / sty $027a / lda #$a0 / jsr $c268 / lda $027b / sta $0600 / rts',
    after: '0:AB,CD',
    memory: { 0x600: [10] },
  },
  '$C268 notes the end if there is no second name': {
    code: 'jsr $c1e5 / sty $027a / lda #$a0 / jsr $c268 / lda $027b / sta $0600 / rts',
    after: '0:AB',
    memory: { 0x600: [9] },
  },
  '$EE46 empties the disk and keeps its ID': {
    code: 'lda #11 / sta $022a / sta $12 / jsr $c1e5 / sty $027a / lda #$a0 / jsr $c268 / jsr $c100 / jmp $ee46',
    after: '0:AB',
    memory: { 0x790: [0x41, 0x42, 0xa0], 0x7a2: [0x30, 0x31], 0x744: [21] },
    status: '00, OK,00,00',
    types: [0],
  },
  '$FCB1 writes a prepared track, and ends the job after the last': {
    code: PREPARED_TRACK,
    origin: 0x400,
    memory: { 0x680: [1], 0x50: [0, 0xff] },
    formatted: true,
  },
  '$E648 fails with the status line as it is': {
    code: 'lda #"E" / sta $02d8 / jmp $e648',
    memory: { 0x26d: [8] },
    status: '00,EOK,00,00',
  },
  '$CCA1 reads a number': {
    code: 'ldy #5 / jsr $cca1 / sta $0600 / ldy $0279 / iny / jsr $cca1 / sta $0601 / rts',
    after: '123 45',
    memory: { 0x600: [123, 45] },
  },
  '$EE40 ends a format': {
    code: 'lda #11 / sta $022a / jsr $c1ee / jsr $c312 / jmp $ee40',
    after: '0:AB,CD',
    memory: { 0x790: [0x41, 0x42, 0xa0], 0x744: [21] },
    status: '00, OK,00,00',
  },
  "$DF93 gives an open file's buffer, and $DB29 frees its channel": {
    open: [0, 'ONE'],
    code: 'lda #1 / sta $82 / lda #0 / sta $83 / jsr $df93 / asl / tax / lda $06,x / sta $0600 / jmp $db29',
    memory: { 0x600: [17] },
    reads: '',
  },
  '$C146 opens a file, and $DAC0 closes it': {
    code: 'lda $024f / ora #4 / sta $024f / lda #0 / sta $83 / ldx #3 / stx $a3\n- lda t - 1,x / sta $01ff,x / dex / bne - / lda #$f0 / sta $84 / jsr $c146 / lda $18 / sta $0600 / lda #0 / sta $83 / jmp $dac0\nt !text "ONE"',
    memory: { 0x600: [17] },
    status: '00, OK,00,00',
  },
  '$DB23 closes a file': {
    open: [1, 'NEW'],
    code: 'lda #1 / sta $82 / sta $83 / jmp $db23',
    types: [0x82, 0x82],
  },
  '$DBA5 completes an entry, and $EEF4 and $D227 do the rest': {
    open: [1, 'NEW'],
    code: 'lda #1 / sta $82 / sta $83 / jsr $dba5 / jsr $eef4 / jmp $d227',
    types: [0x82, 0x82],
  },
  '$E9A5, $E99C and $E9B7 move the lines, and $E9C0 reads them': {
    code: 'sei / jsr $e9a5 / jsr $e9ae / jsr $e9c0 / and #$0f / sta $0600 / jsr $e99c / jsr $e9b7 / jsr $e9c0 / and #$0a / sta $0601 / cli / rts',
    memory: { 0x600: [15, 0] },
  },
  '$C100, $C118 and $C388 light the LED': {
    code:
      ['$c100', '$c118', '$c388']
        .map(
          (call, i) =>
            `sei / lda $1c00 / and #$f7 / sta $1c00 / lda #0 / jsr ${call} / lda $1c00 / and #8 / sta $0600 + ${i}`,
        )
        .join(' / ') + ' / cli / rts',
    memory: { 0x600: [8, 8, 8] },
  },
  '$C12C starts the blinking, and $C123 stops it': {
    code: 'jsr $c12c / lda $026c / cmp #1 / rol $0600 / lda $026d / sta $0601 / jsr $c123 / lda $026c / ora $026d / sta $0602 / rts',
    memory: { 0x600: [1, 8, 0] },
  },
  '$D6D3 aims a slot, $D58C runs a job there, and $D6A6 repeats it': {
    code: 'lda #17 / sta $80 / lda #0 / sta $81 / sta $f9 / jsr $d6d3 / lda #$80 / jsr $d58c / lda $0302 / sta $0600 / inc $0302 / ldx #0 / jsr $d6a6 / rol $0601 / rts',
    memory: { 6: [17, 0], 0x300: BLOCK, 0x600: [BLOCK[2], 0] },
  },
  '$D042 learns the ID': { code: 'lda #0 / sta $12 / jmp $d042', memory: { 0x12: [0x30] } },
  '$D00E learns the ID': { code: 'lda #0 / sta $13 / jmp $d00e', memory: { 0x13: [0x31] } },
  '$E645 fails at a block': {
    code: 'lda #12 / sta $80 / lda #7 / sta $81 / lda #$66 / jmp $e645',
    status: '66,ILLEGAL TRACK OR SECTOR,12,07',
  },
  '$EAA0 clears RAM': { code: 'jmp $eaa0', memory: { 0x500: [0] }, status: '73,CBM DOS V2.6 1541,00,00' },
  '$EBE7 waits for work': { code: 'ldx #$45 / txs / jmp $ebe7', status: '00, OK,00,00' },
  '$F40B ends a job with no header': { code: asJob('jmp $f40b'), memory: { 0x600: [2] } },
  '$F3B1 checks the ID, and does the job in $45': {
    code: asJob('lda #0 / sta $16 / lda #$30 / sta $45 / jmp $f3b1'),
    memory: { 0x600: [1], 0x16: [0x30, 0x31, 17] },
  },
  '$F4CA reads the sector of a job': {
    code: asJob('lda #3 / sta $31 / lda #0 / jmp $f4ca'),
    memory: { 0x300: BLOCK, 0x600: [1] },
  },
  '$F536 finds the header at $24': {
    code: asJob('jsr $f510 / jsr $f536 / jsr $f556 / bvc * / clv / lda $1c01 / sta $0601 / jmp $f418'),
    memory: { 0x600: [1, 0x55] },
  },
  '$F7E6 decodes the next group': {
    code: `${POINT} / lda #5 / sta $34 / sta $52 / jsr $f6d0 / lda #5 / sta $34 / asl $52 / jsr $f7e6 / lda $52 / sta $0600 / lda $34 / sta $0601 / cli / rts`,
    memory: { 0x600: [5, 10] },
  },
  '$F7E8 goes on at the place in $4E and $4F after the end of a page': {
    code: `${POINT} / lda #6 / sta $4e / lda #$10 / sta $4f / ${[...encodeGcr(Uint8Array.of(1, 2, 3, 4))].map((byte, i) => `lda #${byte} / sta ${i ? 0x60f + i : 0x3ff}`).join(' / ')} / ldy #$ff / sty $34 / jsr $f7e8 / ldx #3\n- lda $52,x / sta $0600,x / dex / bpl - / cli / rts`,
    memory: { 0x600: [1, 2, 3, 4] },
  },
  '$F97E starts the motor, and $F98F lets it stop': {
    code: 'sei / lda $1c00 / and #$fb / sta $1c00 / jsr $f97e / lda $1c00 / and #4 / sta $0600 / lda $20 / sta $0601 / jsr $f98f / lda $20 / sta $0602 / cli / rts',
    memory: { 0x600: [4, 0xa0, 0xb0] },
  },
  '$F2B0 runs the queue with interrupts off': {
    code: 'sei / lda #17 / sta $06 / lda #0 / sta $07 / lda #$80 / sta $00\n- lda $1c0d / asl / bpl - / jsr $f2b0 / lda $00 / bmi - / cli / rts',
    memory: { 0: [1], 0x300: BLOCK },
  },
  'job $D0 runs though zero page is wiped': {
    code: 'sei / lda #$4c / sta $0400 / lda #<dog / sta $0401 / lda #>dog / sta $0402 / ldx #0\n- lda #$55 / sta $00,x / inx / bne - / stx $00 / stx $02 / stx $03 / stx $04 / stx $05 / lda #$d0 / sta $01 / cli / jmp *\ndog lda #$77 / sta $0600 / jmp *',
    memory: { 0x600: [0x77] },
  },
};

export function checkContract(each: Case, rom?: Uint8Array) {
  const { code, origin = 0x500, open, after = '', memory = {}, status, reads, types, formatted } = each;
  const { bytes, diagnostics } = assemble('test', () => `* = ${origin}\n ${code.replaceAll(' / ', '\n ')}`);
  assert.deepEqual(diagnostics, []);
  const bench = new Workbench({ image: DISK.bytes, rom, timeoutMs: 10_000 });
  bench.command('I');
  if (open) bench.open(...open);
  bench.upload(origin, bytes);
  bench.command(`M-E\0${String.fromCharCode(origin >> 8)}${after}`);
  bench.wait(formatted ? 4000 : 2500);
  for (const [address, wanted] of Object.entries(memory))
    assert.deepEqual(
      [...bench.memory(Number(address), wanted.length)],
      Array.from(wanted),
      `at ${Number(address).toString(16)}`,
    );
  if (status) assert.equal(bench.status(), status);
  if (reads !== undefined) assert.equal(Buffer.from(bench.read(open![0], 9).bytes).toString(), reads);
  if (formatted)
    assert.ok(
      HEADERS.every((_, i) =>
        Disk.open(bench.image())
          .sector(at(35, i))
          .every((byte) => byte === 0x5a),
      ),
    );
  types?.forEach((type, index) => assert.equal(Disk.open(bench.image()).sector(at(18, 1))[2 + 32 * index], type));
}
