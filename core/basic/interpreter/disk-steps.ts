// BASIC 3.5's disk commands, and DS and DS$. They talk on the bus directly, so they need no file number and leave the
// program's open files alone.
import { raise } from '../errors';
import { toByte } from '../float';
import { DISK_STATUS, DISK_STATUS_TEXT } from '../parser/expression';
import type { DiskAction, DiskArgument, DiskCommand } from '../parser/ops';
import { binaryBytes, binaryText } from '../parser/scanner';
import { parseLine } from '../parser/statement';
import { readProgram } from '../program';
import { IO_STATUS, KERNAL } from './addresses';
import { transfer } from './file-steps';
import { call, checked, output, RETURN, type Handlers, type Machine } from './machine';
import type { DiskTask, Step } from './state';

const LAST_DEVICE = 0xba;
const FIRST_DRIVE = 8;
const LAST_DRIVE = 30;
const LONGEST_NAME = 16;
const LONGEST_ANSWER = 0x4000;
const NOT_PRESENT = 0x80;
const READ_TIMEOUT = 0x02;
const [DATA, CLOSE, OPEN] = [0x60, 0xe0, 0xf0];
const COMMAND_CHANNEL = 15;

type Arguments = Readonly<Record<DiskArgument, string>>;

/** What each command sends to the drive. */
export const DOS_TEXT: Readonly<Record<DiskCommand, (given: Arguments) => string>> = {
  directory: ({ drive, name }) => `$${drive}${name && `:${name}`}`,
  dload: ({ drive, name }) => `${drive}:${name}`,
  dsave: ({ drive, name }) => (name.startsWith('@') ? `@${drive}:${name.slice(1)}` : `${drive}:${name}`),
  header: ({ drive, name, id }) => `N${drive}:${name}${id && `,${id}`}`,
  scratch: ({ drive, name }) => `S${drive}:${name}`,
  collect: ({ drive }) => `V${drive}`,
  copy: ({ drive, name, toDrive, toName }) => `C${toDrive}:${toName}=${drive}:${name}`,
  rename: ({ drive, name, toName }) => `R${drive}:${toName}=${drive}:${name}`,
  backup: ({ drive, toDrive }) => `D${toDrive}=${drive}`,
};

function popArguments(machine: Machine, kinds: readonly DiskArgument[]): Arguments {
  const given = { name: '', toName: '', id: '', drive: '0', toDrive: '0', unit: String(FIRST_DRIVE) };
  machine.popAll(kinds.length).forEach((value, index) => {
    if (typeof value === 'number') given[kinds[index]] = String(toByte(value));
    else if (value.text.replace(/^@/, '').length > LONGEST_NAME) raise('STRING TOO LONG');
    else given[kinds[index]] = value.text || raise('MISSING FILE NAME');
  });
  if (Number(given.drive) > 1 || Number(given.toDrive) > 1) raise('ILLEGAL QUANTITY');
  if (Number(given.unit) < FIRST_DRIVE || Number(given.unit) > LAST_DRIVE) raise('ILLEGAL DEVICE NUMBER');
  return given;
}

function send(unit: number, secondary: number, text: string): Step[] {
  return [
    call(KERNAL.LISTEN, { a: unit }),
    call(KERNAL.SECOND, { a: secondary }),
    { op: 'checkPresent' },
    ...[...binaryBytes(text)].map((a) => call(KERNAL.CIOUT, { a })),
    call(KERNAL.UNLSN),
  ];
}

function receive(unit: number, channel: number): Step[] {
  const talk = [call(KERNAL.TALK, { a: unit }), call(KERNAL.TKSA, { a: DATA | channel })];
  return [...talk, { op: 'receive' }, call(KERNAL.UNTLK)];
}

/** After CMD, the bus is taken from that file for a moment and then given back. */
function useBus(machine: Machine, steps: Step[]): void {
  const { channel } = machine;
  machine.memory.ram[IO_STATUS] = 0;
  machine.enter(channel ? [call(KERNAL.CLRCHN), ...steps, ...checked(KERNAL.CHKOUT, { x: channel })] : steps);
}

/** A V2 program may have variables named DS and DS$. It does if it sets one anywhere. */
function setsDiskStatus({ memory }: Machine): boolean {
  const start = memory.get('program');
  const prg = Uint8Array.of(start & 0xff, start >> 8, ...memory.ram.subarray(start, memory.get('variables')));
  const code = readProgram(prg).lines.flatMap(({ text }) => parseLine(text).flatMap((statement) => statement.code));
  const names = [
    ...memory.scalars().map(({ name }) => name),
    ...code.flatMap((op) =>
      op.op === 'locate' && op.subscripts === 0 ? op.name : op.op === 'def' ? op.parameter : [],
    ),
  ];
  return names.some(({ key }) => key === DISK_STATUS || key === DISK_STATUS_TEXT);
}

export const DISK_STEPS: Handlers<DiskAction | DiskTask> = {
  disk(machine, { command, arguments: kinds }) {
    const given = popArguments(machine, kinds);
    const [text, unit] = [DOS_TEXT[command](given), Number(given.unit)];
    machine.state.diskStatus = undefined;
    machine.memory.ram[LAST_DEVICE] = unit;
    if (command === 'dload' || command === 'dsave')
      transfer(machine, command === 'dload' ? 'load' : 'save', [{ text }, unit]);
    else if (command !== 'directory') useBus(machine, send(unit, DATA | COMMAND_CHANNEL, text));
    else {
      machine.schedule({ op: 'printDirectory' });
      useBus(machine, [...send(unit, OPEN, text), ...receive(unit, 0), ...send(unit, CLOSE, '')]);
    }
  },
  fetchStatus(machine) {
    const { state, memory } = machine;
    state.ownsDiskStatus ??= setsDiskStatus(machine);
    if (state.ownsDiskStatus || state.diskStatus !== undefined) return;
    const unit = Math.max(memory.ram[LAST_DEVICE], FIRST_DRIVE);
    const keep: Step = { op: 'keepStatus', st: memory.ram[IO_STATUS] };
    // Asking a drive that is not there to talk would hang the bus, so it is first asked to listen.
    useBus(machine, [...send(unit, DATA | COMMAND_CHANNEL, ''), ...receive(unit, COMMAND_CHANNEL), keep]);
  },
  keepStatus({ state, memory }, { st }) {
    state.diskStatus = state.received.split(RETURN)[0];
    memory.ram[IO_STATUS] = st;
  },
  checkPresent: ({ memory }) => memory.ram[IO_STATUS] & NOT_PRESENT && raise('DEVICE NOT PRESENT'),
  receive(machine) {
    machine.state.received = '';
    machine.schedule(call(KERNAL.ACPTR), { op: 'takeByte' });
  },
  takeByte(machine) {
    const { state } = machine;
    const st = machine.memory.ram[IO_STATUS];
    if (!(st & READ_TIMEOUT)) state.received += String.fromCharCode(state.registers.a);
    if (st === 0 && state.received.length < LONGEST_ANSWER) machine.schedule(call(KERNAL.ACPTR), { op: 'takeByte' });
  },
  printDirectory(machine) {
    const { lines } = readProgram(binaryBytes(machine.state.received));
    machine.enter(output(lines.map(({ number, text }) => `${number} ${binaryText(text)}${machine.newline}`).join('')));
  },
};
