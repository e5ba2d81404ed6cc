// BASIC 3.5's disk commands. They are found by their tokens, and also by their letters in a V2 program.
import { DIALECTS } from '../dialects';
import { QUOTE } from '../tokens';
import type { ExpressionParser } from './expression';
import { DISK_COMMANDS, type DiskArgument, type DiskCommand } from './ops';
import { Scanner } from './scanner';

const SYNTAX: Readonly<Record<DiskCommand, { needs: DiskArgument[]; may: DiskArgument[] }>> = {
  directory: { needs: [], may: ['name', 'drive'] },
  dsave: { needs: ['name'], may: ['drive'] },
  dload: { needs: ['name'], may: ['drive'] },
  header: { needs: ['name'], may: ['drive', 'id'] },
  scratch: { needs: ['name'], may: ['drive'] },
  collect: { needs: [], may: ['drive'] },
  copy: { needs: ['name', 'toName'], may: ['drive', 'toDrive'] },
  rename: { needs: ['name', 'toName'], may: ['drive', 'toDrive'] },
  backup: { needs: ['drive', 'toDrive'], may: [] },
};

const EXPECTED: Readonly<Record<DiskArgument, string>> = {
  name: 'a name, in quotes or brackets',
  toName: 'TO and a second name',
  drive: 'a drive, such as D0',
  toDrive: 'TO and a second drive',
  unit: 'a unit, such as U8',
  id: 'an ID, such as I01',
};

/** Whether V2 would take the statement for an assignment, as it does `header=1` and `copy(1)=2`. */
function isAssignment({ bytes, at }: Scanner): boolean {
  const scanner = new Scanner(bytes, at);
  scanner.name();
  for (let depth = 0; (depth > 0 || scanner.word() === '(') && !scanner.atStatementEnd();) {
    depth += scanner.word() === '(' ? 1 : scanner.word() === ')' ? -1 : 0;
    if (scanner.peek() === QUOTE) scanner.quoted();
    else scanner.take();
  }
  return scanner.word() === '=';
}

/** Takes the name of a disk command, if the statement starts with one. */
export function acceptDiskCommand(scanner: Scanner): DiskCommand | undefined {
  const keyword = DIALECTS['3.5'].keywordAt(scanner.bytes, scanner.start())?.text;
  if (keyword) return DISK_COMMANDS.find((command) => command === keyword && scanner.take());
  const ahead = new Scanner(scanner.bytes, scanner.at);
  for (let spelled = ''; ahead.word() && DISK_COMMANDS.some((command) => command.startsWith(spelled)); ahead.take()) {
    spelled += ahead.word().toLowerCase();
    const command = DISK_COMMANDS.find((name) => name === spelled);
    if (!command) continue;
    if (isAssignment(scanner)) return undefined;
    scanner.at = scanner.taken = ahead.at + 1;
    return command;
  }
  return undefined;
}

function bracketed(parser: ExpressionParser, type: 'number' | 'string'): void {
  parser.expect('(');
  parser.value(type);
  parser.expect(')');
}

function parseArgument(parser: ExpressionParser, second: boolean): DiskArgument {
  const start = parser.start();
  const word = parser.word();
  if (word === '(') bracketed(parser, 'string');
  else if (word === '"') parser.emit({ op: 'string', text: parser.quoted() }, start);
  else if (parser.accept('I')) {
    const take = (): number => (parser.atStatementEnd() ? parser.fail('An ID has two characters.') : parser.take());
    parser.emit({ op: 'string', text: String.fromCharCode(take(), take()) }, start);
    return 'id';
  } else if (parser.accept('D') || parser.accept('U')) {
    if (/\d/.test(parser.word())) parser.emit({ op: 'number', value: parser.wholeNumber() }, start);
    else bracketed(parser, 'number');
    return word === 'U' ? 'unit' : second ? 'toDrive' : 'drive';
  } else parser.fail('Expected a name in quotes or brackets, or D, U or I and a value.');
  return second ? 'toName' : 'name';
}

export function parseDiskCommand(parser: ExpressionParser, command: DiskCommand, start: number): void {
  const { needs, may } = SYNTAX[command];
  const given: DiskArgument[] = [];
  for (let second = false; !parser.atStatementEnd();) {
    parser.accept(',');
    if (parser.accept('to')) second = true;
    parser.accept('on');
    const from = parser.start();
    const argument = parseArgument(parser, second);
    if (given.includes(argument) || ![...needs, ...may, 'unit'].includes(argument))
      parser.fail(`${command.toUpperCase()} has no use for this.`, 'SYNTAX', from);
    given.push(argument);
  }
  const missing = needs.find((argument) => !given.includes(argument));
  if (missing) parser.fail(`Expected ${EXPECTED[missing]}.`);
  parser.emit({ op: 'disk', command, arguments: given }, start);
}
