import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assemble, detokenize, disassemble, printedListing, readDebugInfo, tokenize } from '../../../core';
import { assemblerOf, constantsOf, instructionOnLine, is6502Source } from '../../../core/asm/foreign';
import { findNames } from '../../../core/asm/names';
import { Sources } from '../../../core/asm/sources';
import { checkSource } from '../../../core/basic/analysis/checks';
import { findDriveCode } from '../../../core/basic/analysis/drive-code';
import { readSource } from '../../../core/basic/analysis/source';
import { decodeText } from '../../../core/text';
import { evaluate } from '../../../core/workbench/debug/expression/evaluate';
import { parseExpression } from '../../../core/workbench/debug/expression/parse';
import { Program } from '../../../core/workbench/debug/source/program';
import { ROOT } from '../../support/cli';
import type { FuzzTarget } from '../target';

const example = (path: string) => readFileSync(join(ROOT, 'examples', path));
const texts = (...all: string[]) => all.map((text) => Buffer.from(text));
const listings = () => ['memory-execute', 'relative-file'].map((name) => example(`basic/${name}.bas`));

const DEBUG_INFO = [
  'version\tmajor=2,minor=0\nfile\tid=0,name="a.s",size=9\nline\tid=0,file=0,line=2,span=0\nline\tid=1,file=0,line=1,type=2,count=1,span=1\nseg\tid=0,name="CODE",start=0x000300,size=0x0003,oname="a.bin",ooffs=0\nspan\tid=0,seg=0,start=0,size=3\nspan\tid=1,seg=0,start=0,size=2\nsym\tid=0,name="start",def=0,val=0x300,type=lab\n',
  '<C64debugger version="1.0">\n<Sources values="INDEX,FILE">\n1,a.asm\n</Sources>\n<Segment name="Default">\n$0300,$0301,1,2,1,2,3\n</Segment>\n<Labels>\nDefault,$0300,start,1,2,1,2,5\n</Labels>\n</C64debugger>',
  '\n; ******** Source: a.asm\n     2  0300 a900               start lda #0\n     3  0302 0102030405060708...  !fill 20\n     4  0316 60                  rts\n',
  '\n; 64tass Turbo Assembler Macro listing file\n;******  Processing input file: a.asm\n.0801\t0300\ta9 00\t\tlda #$00\tstart lda #0\n>0803\t\t01 02\t\t .byte 1,2\n=5\t\t\tval = 5\n',
  readFileSync(join(ROOT, 'test/fixtures/asm/dasm.lst'), 'utf8'),
  '--- Symbol List\nstart  0300  (R )\n',
  'al C:0300 .start\n\tloop\t= $302\n.label done=$310\n',
];

export const targets: FuzzTarget[] = [
  {
    name: 'tokenised BASIC',
    seeds: () => listings().map((text) => tokenize(text.toString())),
    run(input) {
      printedListing(input);
      if (input.length >= 2) assert.deepEqual(Buffer.from(tokenize(detokenize(input))), Buffer.from(input));
    },
  },
  {
    name: 'BASIC text',
    seeds: listings,
    words: [
      '{clr}',
      '{$',
      '"',
      'rem',
      'data',
      'goto',
      '(',
      'chr$(',
      ';@dialect 7.0\n',
      ';@load $ffff\n',
      'def fn',
      '!-',
      '#RetroDevStudio.MetaData.BASIC:2049,BASIC V2,uppercase,10,10\n',
      '#include "a"\n',
      '\nlabel:\n',
      '1e99',
      'for',
      '\ufeff',
    ],
    run(input) {
      const source = readSource(decodeText(input));
      checkSource(source);
      findDriveCode(source);
      tokenize(decodeText(input));
    },
  },
  {
    name: 'assembly',
    seeds: () => [
      example('fastloader/protocol.asm'),
      ...texts(
        '* = $0300\n!macro m .a { !for i, 1, .a { !byte i } }\nstart +m 3\n!pseudopc $500 { - bne - }\n!if start > 1 { lda (2),y } else { !text "x" }\n',
      ),
    ],
    words: [
      '!macro ',
      '!source "a"',
      '!binary "a"',
      '!do ',
      '!for i,',
      '!set ',
      '!fill ',
      '!zone',
      '{',
      '}',
      '(',
      '[',
      '* = ',
      '$ffff',
      '^',
      '<<',
      '99999999',
      '!align ',
    ],
    run(input) {
      assemble('a', () => input, { maxSteps: 50_000 });
      findNames(new Sources('a', () => input));
      const text = decodeText(input);
      if (is6502Source(text) && assemblerOf(text)) instructionOnLine(text, constantsOf(text));
    },
  },
  {
    name: 'machine code',
    seeds: () => [assemble('a', () => example('raw-gcr/raw-gcr.asm')).prg],
    run: (input) => void disassemble(input.subarray(2), input[0] | (input[1] << 8)),
  },
  {
    name: 'debug info',
    seeds: () => texts(...DEBUG_INFO),
    words: ['=', ',', '"', '$ffff', '0x', '99999999999', '-1', '+', '\t', '...', 'NaN'],
    run: (input) => void new Program({ info: readDebugInfo(decodeText(input), () => 'start lda #0\n .byte 1,2\n') }),
  },
  {
    name: 'debugger expressions',
    seeds: () => texts('A == $2a && [$1c00] & %1000', 'word(start + 2) * -3 % 7 >> <X', "!(peek(0) != 'a')"),
    words: ['(', '[', ')', '/0', '<<', '~', '$', '0b', 'constructor', '__proto__'],
    run: (input) =>
      void evaluate(parseExpression(decodeText(input)), { peek: () => 1, valueOf: (name) => name.length }),
  },
];
