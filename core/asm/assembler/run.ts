// Carries out statements.
import { HalftrackError } from '../../errors';
import { Mistake, type Block, type Name, type Statement, type Width } from '../syntax/tree';
import { DATA_DIRECTIVES } from './data';
import { evaluate, programCounter } from './evaluate';
import { callMacro, defineMacro, runFor, runIf, runLoop } from './flow';
import { writeInstruction } from './instruction';
import type { Pass } from './pass';
import { SETTING_DIRECTIVES } from './settings';

/** Blocks, macro calls and included files inside one another, all counted together. */
const MAX_DEPTH = 400;

function defineLabel(pass: Pass, name: Name, width: Width): void {
  const { symbols } = pass.job;
  if (name.reach === 'global') symbols.startCheapScope();
  // ACME lets a label stand before the first `* =`, with no value.
  if (!pass.output.placed && name.reach === 'global') return;
  const address = programCounter(pass);
  symbols.define(name, address, width, 'label', pass.place).relocation = pass.output.relocation;
}

function recordSpan(pass: Pass, logged: number, isCode: boolean): void {
  const { output, file, range, pc, callers } = pass;
  const size = output.log.length - logged;
  pass.job.steps += size >> 2;
  if (size > 0)
    pass.spans.push({
      file: file.path,
      line: range.line,
      address: pc,
      size,
      isCode,
      callers,
      position: output.position - size,
      logged,
    });
}

function run(pass: Pass, statement: Statement): void {
  const logged = pass.output.log.length;
  switch (statement.kind) {
    case 'instruction':
      if (statement.asLabel && !pass.undocumented) return defineLabel(pass, statement.asLabel, 0);
      writeInstruction(pass, statement);
      return recordSpan(pass, logged, true);
    case 'directive': {
      const write = DATA_DIRECTIVES[statement.name];
      if (!write) return SETTING_DIRECTIVES[statement.name]?.(pass, statement);
      write(pass, statement);
      return recordSpan(pass, logged, false);
    }
    case 'label':
      if (statement.suspect)
        pass.warn(`"${statement.name.text}" is taken as a label, though it is not in the first column.`);
      return defineLabel(pass, statement.name, statement.width);
    case 'assignment': {
      const { name, value, width, variable } = statement;
      const role = variable ? 'variable' : 'constant';
      pass.job.symbols.define(name, evaluate(pass, value), width, role, pass.place);
      return;
    }
    case 'if':
      return runIf(pass, statement);
    case 'for':
      return runFor(pass, statement);
    case 'loop':
      return runLoop(pass, statement);
    case 'macro':
      return defineMacro(pass, statement);
    case 'call':
      return callMacro(pass, statement);
    case 'unreadable':
      return pass.error(statement.message);
  }
}

export function runBlock(pass: Pass, { statements }: Block): void {
  if (++pass.depth.blocks > MAX_DEPTH) pass.stop(`Blocks, macros and sources are nested more than ${MAX_DEPTH} deep.`);
  for (const statement of statements) {
    if (pass.leavingFile) break;
    pass.range = statement;
    pass.pc = pass.output.pc;
    pass.spend(1);
    try {
      run(pass, statement);
    } catch (error) {
      if (!(error instanceof Mistake || error instanceof HalftrackError)) throw error;
      pass.error(error.message, error instanceof Mistake ? error.range : undefined);
    }
  }
  pass.depth.blocks--;
}
