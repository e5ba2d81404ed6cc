// Assignment, and the three statements that read values: READ, INPUT and GET.
import { raise } from '../errors';
import { scanNumber } from '../number-text';
import type { DataAction } from '../parser/ops';
import { Scanner, type Name } from '../parser/scanner';
import { COLON, COMMA, DATA, QUOTE } from '../tokens';
import { INPUT_BUFFER, INPUT_BUFFER_SIZE, IO_STATUS, KERNAL } from './addresses';
import { CLOCK_ADDRESS, popSubscripts, setClock } from './expression-steps';
import { checked, output, RETURN, type Handlers, type Machine } from './machine';
import type { DataTask, Step } from './state';
import type { Value } from './variables';

const READ_TIMEOUT = 0x02;
const END_OF_FILE = 0x40;
const LONGEST_STRING = 255;

function assign(machine: Machine, name: Name, value: Value): void {
  const address = machine.popNumber();
  if (address === CLOCK_ADDRESS && typeof value !== 'number') setClock(machine, value.text);
  else machine.memory.write(address, name.type, value);
}

/** Assigns the item after the separator that a pointer rests on. False if something other than a separator follows it. */
function takeItem(machine: Machine, name: Name, pointer: 'data' | 'input'): boolean {
  const scanner = new Scanner(machine.memory.ram, machine.memory.get(pointer) + 1);
  if (name.type === 'string') {
    const quoted = scanner.peek() === QUOTE;
    const address = pointer === 'data' ? scanner.at + Number(quoted) : undefined;
    const text = quoted ? scanner.quoted() : scanner.until(COMMA, COLON);
    assign(machine, name, { text: text.slice(0, LONGEST_STRING), address });
  } else assign(machine, name, scanNumber(scanner));
  if (!scanner.atStatementEnd() && scanner.peek() !== COMMA) return false;
  machine.memory.set(pointer, scanner.at);
  return true;
}

/** Moves the data pointer from the end of a statement to the next DATA token. */
function findData({ memory }: Machine): void {
  const scanner = new Scanner(memory.ram, memory.get('data'));
  for (;;) {
    scanner.skipStatement();
    if (scanner.take() === 0) {
      if (!memory.isLine(scanner.at)) raise('OUT OF DATA');
      memory.set('dataLine', memory.word(scanner.at + 2));
      scanner.at += 4;
    }
    if (scanner.peek() === DATA) return memory.set('data', scanner.at);
  }
}

const ask = (machine: Machine, prompt: string): Step[] => [
  ...output(machine.channel ? '' : prompt),
  { op: 'readLine' },
];

export const DATA_STEPS: Handlers<DataAction | DataTask> = {
  assign: (machine, { name }) => assign(machine, name, machine.pop()),
  dim(machine, { name, subscripts }) {
    const { memory } = machine;
    const sizes = popSubscripts(machine, subscripts).map((last) => last + 1);
    if (subscripts === 0) memory.findOrCreate(name);
    else if (memory.findArray(name)) raise("REDIM'D ARRAY");
    else memory.createArray(name, sizes);
  },
  def({ memory }, { name, parameter, bodyAt }) {
    const definition = memory.findOrCreate(name);
    memory.setWord(definition, bodyAt);
    memory.setWord(definition + 2, memory.findOrCreate(parameter));
    memory.ram[definition + 4] = memory.ram[bodyAt];
  },
  programOnly: (machine) => machine.line ?? raise('ILLEGAL DIRECT'),
  restore: (machine) => machine.restoreData(),
  read(machine, { name }) {
    const { memory } = machine;
    if (memory.ram[memory.get('data')] !== COMMA) findData(machine);
    if (takeItem(machine, name, 'data')) return;
    memory.set('line', memory.get('dataLine'));
    raise('SYNTAX');
  },

  /** Reads up to a RETURN into the input buffer. */
  readLine(machine) {
    machine.state.received = '';
    machine.state.awaitingKeys = machine.channel === 0;
    machine.schedule(...checked(KERNAL.CHRIN), { op: 'takeCharacter' });
  },
  takeCharacter(machine) {
    const { state, memory } = machine;
    const character = String.fromCharCode(state.registers.a);
    state.awaitingKeys = false;
    if (character !== RETURN) {
      state.received += character;
      if (state.received.length > INPUT_BUFFER_SIZE) raise('STRING TOO LONG');
      return machine.schedule(...checked(KERNAL.CHRIN), { op: 'takeCharacter' });
    }
    memory.setText(INPUT_BUFFER, `${state.received}\0`);
    memory.set('input', INPUT_BUFFER - 1);
    if (machine.channel === 0) machine.enter(output(RETURN));
  },

  input: (machine, { prompt = '' }) => machine.schedule(...output(prompt), ...ask(machine, '? '), { op: 'inputLine' }),
  /** An empty line from the keyboard leaves the variables as they are. One from a file is skipped. */
  inputLine(machine) {
    const { ram } = machine.memory;
    const silent = machine.channel !== 0 && (ram[IO_STATUS] & READ_TIMEOUT) !== 0;
    if (ram[INPUT_BUFFER] !== 0 && !silent) return;
    if (machine.channel !== 0 && !silent && !(ram[IO_STATUS] & END_OF_FILE))
      return machine.schedule({ op: 'readLine' }, { op: 'inputLine' });
    machine.abandon();
    if (machine.channel !== 0) machine.schedule(machine.releaseChannel());
  },
  inputField(machine, { name }) {
    const at = machine.memory.get('input');
    const more = at < INPUT_BUFFER || machine.memory.ram[at] === COMMA;
    machine.schedule(...(more ? [] : ask(machine, '?? ')), { op: 'takeField', name });
  },
  takeField(machine, { name }) {
    if (takeItem(machine, name, 'input')) return;
    if (machine.channel !== 0) raise('FILE DATA');
    machine.abandon();
    machine.memory.set('text', machine.state.statement);
    machine.state.afterThen = true;
    machine.enter(output(`?REDO FROM START${RETURN}`));
  },
  endInput(machine) {
    const { memory } = machine;
    if (machine.channel === 0 && memory.ram[memory.get('input')] !== 0)
      machine.enter(output(`?EXTRA IGNORED${RETURN}`));
  },

  get: (machine, { name }) => machine.schedule(...checked(KERNAL.GETIN), { op: 'takeKey', name }),
  takeKey(machine, { name }) {
    const { memory, state } = machine;
    const key = state.registers.a;
    state.awaitingKeys = key === 0 && machine.channel === 0;
    memory.setWord(INPUT_BUFFER, key);
    memory.set('input', INPUT_BUFFER - 1);
    if (name.type === 'string') return assign(machine, name, { text: key ? String.fromCharCode(key) : '' });
    if (takeItem(machine, name, 'input')) return;
    machine.enterDirectMode();
    raise('SYNTAX');
  },
};
