// The interpreter's round: from one statement to the next, to an error or the end, to READY and the next command.
import { DIALECTS } from '../dialects';
import { errorNumbered, raise } from '../errors';
import { encodeLine } from '../line-encoder';
import { binaryBytes, Scanner } from '../parser/scanner';
import { LAST_LINE } from '../parser/statement';
import { COLON, isDigit } from '../tokens';
import { petsciiToText } from '../../petscii/text';
import { INPUT_BUFFER, INPUT_BUFFER_SIZE, KERNAL, STOP_KEY } from './addresses';
import { stop } from './control-steps';
import { call, CARRY, output, READY, RETURN, type Handlers, type Machine } from './machine';
import { STOPPED, type CycleTask, type Step } from './state';
import { statementAt } from './statement-cache';

const STOP_PRESSED = 0x7f;
const ALL_MESSAGES = 0x80;

const pause = (kind: 'statement' | 'ready'): Step => ({ op: 'request', request: { kind } });

/** Announces the statement that follows the text pointer, unless it is empty. */
export function beginStatement(machine: Machine, at: number): void {
  const scanner = new Scanner(machine.memory.ram, at);
  const empty = scanner.atStatementEnd();
  machine.memory.set('text', scanner.at);
  machine.state.statement = scanner.at;
  if (!empty || machine.state.firstInLine) machine.schedule(pause('statement'), { op: 'execute' });
}

function message(machine: Machine, number: number): string {
  const place = machine.line === undefined ? '' : ` IN ${machine.line}`;
  if (number === STOPPED) return `${RETURN}BREAK${place}`;
  return number < 0x80 ? `${RETURN}?${number === 30 ? `${RETURN}BREAK` : errorNumbered(number)}  ERROR${place}` : '';
}

export const CYCLE_STEPS: Handlers<CycleTask> = {
  checkCarry: ({ state }) => state.registers.p & CARRY && raise(errorNumbered(state.registers.a)),

  nextStatement(machine) {
    const { memory, state } = machine;
    let at = memory.get('text');
    const { afterThen } = state;
    machine.abandon();
    state.firstInLine = !afterThen && memory.ram[at] === 0;
    if (afterThen) return beginStatement(machine, at);
    if (memory.ram[STOP_KEY] === STOP_PRESSED && machine.line !== undefined) return stop(machine);
    if (state.firstInLine) {
      if (!memory.isLine(at + 1)) return machine.finish();
      memory.set('line', memory.word(at + 3));
      memory.set('text', (at += 4));
    } else if (memory.ram[at] !== COLON) raise('SYNTAX');
    const hook = machine.through('statement', pause('statement'));
    if (hook.op === 'request' && hook.request.kind === 'jump') machine.schedule(hook);
    else beginStatement(machine, at + 1);
  },
  execute(machine) {
    const { code, end, conditional } = statementAt(machine.memory.ram, machine.state.statement);
    machine.memory.set('text', end);
    machine.state.afterThen = conditional;
    machine.enter(code);
  },

  report(machine, { number }) {
    const { state, memory, line } = machine;
    const failed = number !== STOPPED && number < 0x80;
    state.ending = number < 0x80 ? { error: errorNumbered(number), line } : { line };
    const text = message(machine, number) + READY;
    // A failure to print must not start another report.
    const print = output(text).filter(({ op }) => op === 'request');
    machine.abandon();
    machine.schedule(...print, call(KERNAL.SETMSG, { a: ALL_MESSAGES }), { op: 'mainLoop' });
    if (!failed) return;
    state.blocks = [];
    memory.set('contText', 0);
    machine.schedule(machine.releaseChannel());
  },
  mainLoop: (machine) => machine.schedule(machine.through('mainLoop', { op: 'command' })),
  command(machine) {
    const { state, memory } = machine;
    const [command, ...later] = state.commands;
    machine.enterDirectMode();
    machine.abandon();
    if (command === undefined) return machine.schedule(pause('ready'), { op: 'readLine' }, { op: 'takeCommand' });
    state.commands = later;
    memory.setText(INPUT_BUFFER, `${command.slice(0, INPUT_BUFFER_SIZE)}\0`);
    machine.schedule({ op: 'takeCommand' });
  },
  takeCommand(machine) {
    const { memory } = machine;
    const scanner = new Scanner(memory.ram, INPUT_BUFFER);
    const number = isDigit(scanner.peek()) ? scanner.wholeNumber() : undefined;
    const typed = petsciiToText(binaryBytes(scanner.peek() ? scanner.until() : ''));
    const { bytes } = encodeLine(typed, 0, DIALECTS['2.0'], false);
    if (number === undefined && bytes.length > 0) {
      machine.state.ending = undefined;
      machine.state.firstInLine = true;
      memory.ram.set([...bytes, 0, 0, 0], INPUT_BUFFER);
      return beginStatement(machine, INPUT_BUFFER);
    }
    machine.schedule({ op: 'mainLoop' });
    if (number === undefined) return;
    memory.storeLine(number > LAST_LINE ? raise('SYNTAX') : number, bytes);
    machine.clear();
  },
};
