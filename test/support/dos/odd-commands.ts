// Names and commands at the edge of what the DOS takes, where an author who tests on a kinder drive would ship a bug.
import { setErrorByte, Workbench, type Disk } from '../../../core';
import { at, diskOf, file, pokeEntry } from '../disk/samples';
import type { Recording } from '../recorded';
import { answer, bytes, close, command, describeStep, open, read, status, wait, write, type Step } from './steps';

const PLAIN_DISK = diskOf([file('k', 10)]);
const PLAIN = PLAIN_DISK.bytes;
const MIXED = diskOf([file('art', 10), file('s', 10, { type: 'SEQ' }), file('sp', 20), file('p', 30)]);
const COUNTS = [0, 9, 10, 99, 100, 255, 256, 265, 999, 1000];
const ERRORS = [2, 3, 4, 5, 9, 11];
const withErrorsOnTrack = (start: Disk, error: number) =>
  start.geometry.blocks
    .filter(({ track }) => track === error)
    .reduce((disk, each) => disk.apply(setErrorByte(disk, each, error)), start);
const withFirstEntry = (...typeAndStart: number[]) => pokeEntry(MIXED, 'art', 2, ...typeAndStart).bytes;

const playing = (image: Uint8Array | undefined, steps: (Step | Step[])[]) => (rom?: Uint8Array) => {
  const bench = new Workbench({ image, rom });
  bench.wait(1200);
  return steps.flat().map((step) => `${describeStep(step)}: ${answer(bench, step)}`);
};

const peek = (channel: number, name: string) => [open(channel, name), status, read(channel, 3), close(channel)];
const load = (name: string) => peek(0, name);
const commands = (...texts: string[]) => texts.flatMap(command);
const block = (place: string, offset: number) => [...commands(`U1:2,0,${place}`, `B-P:2,${offset}`), read(2, 6)];

export const ODD_COMMANDS: Recording<Uint8Array> = {
  fixture: 'dos/odd-commands.json',
  cases: {
    'LOAD "*" after a line of art': playing(withFirstEntry(0x80, 0, 0), [':*', '0:*', '?*', 'ART', '*'].map(load)),
    'LOAD "*" after a DEL file': playing(withFirstEntry(0x80), [':*', 'S*', '*,S', '*,P'].map(load)),
    'LOAD "*X" after an unclosed file': playing(withFirstEntry(0x01), [load('*X'), peek(2, '*')]),
    'LOAD "*" with no program': playing(diskOf([file('s', 10, { type: 'SEQ' })]).bytes, ['*', '*,S'].map(load)),
    'LOAD "*" of a program with no blocks': playing(withFirstEntry(0x82, 0, 0), [load('*')]),
    'LOAD "*" after a LOAD, an OPEN and a SAVE': playing(withFirstEntry(0x80), [
      ...[load('P'), load('*'), peek(2, 'SP'), load('*')],
      ...[open(1, 'N'), write(1, 'abc'), close(1), load('*')],
      ...[open(1, '@:P'), write(1, 'def'), close(1), load('*')],
    ]),
    'a new file with the name of a line of art': playing(withFirstEntry(0x80, 0, 0), [
      ...[open(2, 'ART,S,W'), status, write(2, 'abc'), close(2)],
      ...[open(2, '#'), block('18,1', 2), block('18,1', 130)],
    ]),
    'B-A and B-F before the disk is known': playing(PLAIN, [
      ...[commands('B-A:0,2,3', 'B-F:0,17,0', 'I', 'B-A:0,2,3'), write(15, 'UJ'), wait(1500), command('B-A:0,2,4')],
      ...[open(2, '#'), command('B-A:0,17,0')],
    ]),
    'B-A with no disk': playing(undefined, [command('B-A:0,2,3'), open(2, '#'), status]),
    'record sizes that are wildcards': playing(
      PLAIN,
      [42, 63, 58, 61, 44].map((size) => [open(2, `R${size},L,${bytes(size)}`), status, close(2)]),
    ),
    'wildcards and equals signs among the options': playing(
      PLAIN,
      ['A,S,W*', 'B,S*,W', 'C,S,W,*', 'D=Y,S,W', 'D', 'K=Y', '*=S'].map((name) => [open(2, name), status, close(2)]),
    ),
    'N with a comma and no ID': playing(PLAIN, [command('N0:K,'), open(2, '#'), block('18,0', 162), block('17,0', 0)]),
    'COPY with no colon': playing(PLAIN, commands('C1=0', 'C', 'CX=Y', 'D1=0')),
    'drive 1 in a command': playing(
      PLAIN,
      commands('I', 'R1:J=K', 'R0:K=1:J', 'C1:K=J', 'C0:L=1:K', 'R1:K=1:J', 'S1:J'),
    ),
    'a read after a write to a buffer': playing(PLAIN, [
      ...[
        open(2, '#'),
        block('18,0', 144),
        write(2, 'ab'),
        read(2, 3),
        write(2, 'c'),
        command('B-P:2,144'),
        read(2, 14),
      ],
    ]),
    'block counts that pass 255': playing(diskOf([file('a', 255 * 254 - 1, { type: 'SEQ' })]).bytes, [
      ...[open(2, 'A,A'), write(2, 'x'.repeat(600)), close(2)],
      ...[open(2, '#'), block('18,1', 28)],
    ]),
    'block counts of every width in the listing': playing(
      COUNTS.reduce(
        (disk, count) => pokeEntry(disk, `f${count}`, 30, count & 0xff, count >> 8),
        diskOf(COUNTS.map((count) => file(`f${count}`, 1))),
      ).bytes,
      [open(0, '$'), read(0, 32), COUNTS.map(() => read(0, 32)), close(0)],
    ),
    'positions around the end of a record': playing(PLAIN, [
      ...[open(2, `R,L,${bytes(10)}`), write(2, 'abcdefghij')],
      ...[0, 1, 9, 10, 11, 12, 255].map((position) => command(`P${bytes(98, 1, 0, position)}`)),
    ]),
    'every error that a track can have': playing(ERRORS.reduce(withErrorsOnTrack, diskOf([])).bytes, [
      command('I'),
      open(2, '#'),
      ...ERRORS.map((error) => command(`U1:2,0,${error},0`)),
    ]),
    'one sector with no sync marks': playing(PLAIN_DISK.apply(setErrorByte(PLAIN_DISK, at(20, 7), 3)).bytes, [
      ...[open(2, '#'), commands('U1:2,0,20,7', 'U1:2,0,20,8')],
    ]),
    'U; resets': playing(PLAIN, [command('I'), write(15, 'U;'), wait(1500), status]),
    'the numbers of block commands': playing(PLAIN, [
      open(2, '#'),
      commands('BLOCK-ALLOCATE 0 1 1', 'BLOCK-ALLOCATE:0 1 1', 'BUFFER-POINTER 2 1', 'U1:2,0,18,0,1', 'U1:2,0,18,0XX'),
      commands('U1: 2  0  18  0  ', 'U1:2,0,18,0X', 'U1:2,0,1040,1', 'U1:2,0,296,1', 'U1:2,0,4:,1', 'U1:2;0;40;1'),
    ]),
  },
};
