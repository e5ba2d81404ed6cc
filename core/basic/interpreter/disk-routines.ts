// The native routines for BASIC 3.5's disk statements. firmware/basic/disk.asm does the talking.
import { raise } from '../errors';
import { toByte } from '../float';
import { acceptDiskCommand } from '../parser/disk-statement';
import type { DiskArgument, DiskCommand } from '../parser/ops';
import { binaryBytes, binaryText, Scanner } from '../parser/scanner';
import { parseStatement } from '../parser/statement';
import { readProgram } from '../program';
import { FIRST_TOKEN } from '../tokens';
import { AT } from './addresses';
import { Evaluator } from './evaluator';
import type { Routines } from './runtime';
import type { Value } from './variables';

const FIRST_DRIVE = 8;
const LAST_DRIVE = 30;
const LONGEST_NAME = 16;
const LONGEST_ANSWER = 0x4000;
const READ_TIMEOUT = 0x02;
const RETURN = '\r';
/** The letters that the statements start with. */
const INITIALS = [...binaryBytes('BCDHRS')];
/** The PLAN_ of each statement that is no plain command. */
const PLANS: Partial<Record<DiskCommand, number>> = { directory: 1, dload: 2, dsave: 3 };

type Arguments = Readonly<Record<DiskArgument, string>>;

/** What each statement sends to the drive. */
const DOS_TEXT: Readonly<Record<DiskCommand, (given: Arguments) => string>> = {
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

function argumentsOf(values: readonly Value[], kinds: readonly DiskArgument[]): Arguments {
  const given = { name: '', toName: '', id: '', drive: '0', toDrive: '0', unit: String(FIRST_DRIVE) };
  values.forEach((value, index) => {
    if (typeof value === 'number') given[kinds[index]] = String(toByte(value));
    else if (value.replace(/^@/, '').length > LONGEST_NAME) raise('STRING TOO LONG');
    else given[kinds[index]] = value || raise('MISSING FILE NAME');
  });
  if (Number(given.drive) > 1 || Number(given.toDrive) > 1) raise('ILLEGAL QUANTITY');
  if (Number(given.unit) < FIRST_DRIVE || Number(given.unit) > LAST_DRIVE) raise('ILLEGAL DEVICE NUMBER');
  return given;
}

export const DISK_ROUTINES: Routines = {
  plan_disk_statement(basic) {
    const { ram, notes } = basic;
    const text = basic.get('text');
    const may = ram[text] >= FIRST_TOKEN || INITIALS.includes(ram[text]);
    basic.carry = may && acceptDiskCommand(new Scanner(ram, text)) !== undefined;
    if (!basic.carry) return 0;
    const { code, end } = parseStatement(ram, text);
    const values = new Evaluator(basic, basic.peek, notes.diskStatus).run(code.filter(({ op }) => op !== 'disk'));
    const statement = code.find((op) => op.op === 'disk') ?? raise('SYNTAX');
    const given = argumentsOf(values, statement.arguments);
    const name = DOS_TEXT[statement.command](given);
    basic.set('fileName', basic.storeString(name));
    basic.set('text', end);
    ram[AT.nameLength] = name.length;
    ram[AT.device] = Number(given.unit);
    ram[AT.secondary] = 0;
    notes.diskStatus = undefined;
    basic.cpu.x = PLANS[statement.command] ?? 0;
    return 2000;
  },
  forget_status({ notes }) {
    notes.diskStatus = undefined;
    return 0;
  },
  start_answer({ notes }) {
    notes.answer = '';
    return 0;
  },
  add_to_answer(basic) {
    const { notes, cpu } = basic;
    const status = basic.ram[AT.status];
    if (!(status & READ_TIMEOUT)) notes.answer += String.fromCharCode(cpu.a);
    basic.test(Number(status !== 0 || notes.answer.length >= LONGEST_ANSWER));
    return 0;
  },
  keep_status({ notes }) {
    [notes.diskStatus] = notes.answer.split(RETURN);
    return 0;
  },
  list_directory({ notes, ram }) {
    const newline = ram[AT.channel] < 0x80 ? RETURN : `${RETURN}\n`;
    const { lines } = readProgram(binaryBytes(notes.answer));
    notes.answer = lines.map(({ number, text }) => `${number} ${binaryText(text)}${newline}`).join('');
    return 0;
  },
  next_of_answer(basic) {
    const { notes } = basic;
    basic.carry = notes.answer === '';
    basic.give(notes.answer.charCodeAt(0) || 0);
    notes.answer = notes.answer.slice(1);
    return 0;
  },
};
