// Conditionals, loops and macros.
import { fail, signatureOf, type Call, type Condition, type For, type If, type Loop, type Macro } from '../syntax/tree';
import { asInteger, evaluate, evaluateNow, integerNow } from './evaluate';
import type { Pass } from './pass';
import { integer, isKnown, isNumeric, type Value } from './values';

const MAX_MACRO_DEPTH = 64;
const STEPS_FOR_CALL = 10;

function holds(pass: Pass, condition?: Condition): boolean {
  if (!condition) return true;
  const { test, ofDefinition, negated } = condition;
  pass.range = condition;
  pass.pc = pass.output.pc;
  if (ofDefinition && test.kind === 'name') {
    const value = pass.job.symbols.peek(test);
    return (value !== undefined && isKnown(value)) !== negated;
  }
  return (asInteger(pass, evaluateNow(pass, test, condition)).value !== 0) !== negated;
}

export function runIf(pass: Pass, { branches }: If): void {
  const taken = branches.find(({ condition }) => holds(pass, condition));
  if (taken) pass.run(taken.body);
}

/** Counts a turn of a loop, which is what a message blames if it never ends. */
function turns(pass: Pass, loop: Loop | For): boolean {
  pass.range = loop;
  pass.spend(1);
  return !pass.leavingFile;
}

export function runLoop(pass: Pass, loop: Loop): void {
  while (turns(pass, loop) && holds(pass, loop.before)) {
    pass.run(loop.body);
    if (!holds(pass, loop.after)) return;
  }
}

export function runFor(pass: Pass, loop: For): void {
  const { name, width, values, body } = loop;
  const { place } = pass;
  const { symbols } = pass.job;
  const { scope } = symbols;
  // The block may start a zone, and the counter is still the symbol that was named at the top.
  const set = (value: Value): void => {
    const inner = symbols.scope;
    symbols.scope = scope;
    symbols.define(name, value, width, 'variable', place);
    symbols.scope = inner;
  };
  if (loop.iterates) {
    const over = evaluateNow(pass, values[0]);
    if (isNumeric(over)) fail('"in" needs a list or a string.');
    for (const item of over.type === 'list' ? over.items : over.codes.map((code) => integer(pass.conversion(code)))) {
      if (!turns(pass, loop)) return;
      set(item);
      pass.run(body);
    }
    return;
  }
  const bounds = values.map((each) => integerNow(pass, each));
  // The old form, `!for i, COUNT`, counts from 1, may run no times, and leaves the counter at its last value.
  const isOld = bounds.length === 1;
  const [first, last] = isOld ? [1, bounds[0]] : bounds;
  if (isOld && last < 0) fail('A loop count cannot be negative.');
  const step = isOld || first <= last ? 1 : -1;
  for (let counter = first; counter !== last + step && turns(pass, loop); counter += step) {
    set(integer(counter));
    pass.run(body);
  }
  set(integer(isOld ? last : last + step));
}

export function defineMacro(pass: Pass, macro: Macro): void {
  const { macros, symbols } = pass.job;
  const key = symbols.keyOf(macro.name, signatureOf(macro.name, macro.parameters));
  const known = macros.get(key);
  if (known?.pass === pass)
    fail(`The macro "${macro.name.text}" is already defined, at line ${known.macro.line}.`, macro.name);
  macros.set(key, { macro, file: pass.file, pass });
}

function missingMacro(pass: Pass, { name, args }: Call): never {
  const others = [...pass.job.macros.values()].filter(({ macro }) => macro.name.text === name.text);
  pass.spend(pass.job.macros.size >> 3);
  if (others.length === 0) fail(`No macro "${name.text}" is defined above this line.`, name);
  const forms = others.map(({ macro }) =>
    macro.parameters.map((each) => (each.byReference ? '~' : '') + each.value.text).join(', '),
  );
  return fail(
    `"${name.text}" takes (${forms.join(') or (')}), and this call has ${args.length} argument${args.length === 1 ? '' : 's'}.`,
    name,
  );
}

export function callMacro(pass: Pass, call: Call): void {
  const { macros, symbols } = pass.job;
  const found = macros.get(symbols.keyOf(call.name, signatureOf(call.name, call.args)));
  const args = call.args.map(({ value, byReference }) =>
    byReference && value.kind === 'name' ? symbols.slot(value) : evaluate(pass, value),
  );
  if (!found) {
    // It may be defined further down, where the next pass would find it and so move every label.
    pass.derailed = true;
    missingMacro(pass, call);
  }
  if (++pass.depth.macros > MAX_MACRO_DEPTH)
    pass.stop(`Macros are called more than ${MAX_MACRO_DEPTH} deep. Does one call itself?`);
  pass.spend(STEPS_FOR_CALL);
  const { file, callers } = pass;
  const { scope } = symbols;
  symbols.startZone();
  symbols.startCheapScope();
  pass.callers = [pass.place, ...(callers ?? [])];
  pass.file = found.file;
  found.macro.parameters.forEach(({ value: name }, index) => {
    const argument = args[index];
    if ('type' in argument) symbols.bind(name, argument, { file: found.file.path, line: name.line });
    else symbols.alias(name, argument);
  });
  pass.run(found.macro.body);
  symbols.scope = scope;
  pass.file = file;
  pass.callers = callers;
  pass.depth.macros--;
}
