// Chooses an instruction's mode, by ACME's rules, and writes it.
import { hexWord } from '../../bytes';
import type { Mode, Opcode } from '../opcodes';
import { fail, type Form, type Instruction } from '../syntax/tree';
import { writeNumber } from './data';
import { evaluateInteger } from './evaluate';
import type { Pass } from './pass';
import { integer, type Numeric } from './values';

/** For each way to write an operand, its modes of one and two bytes, and how a message names it. */
const FORMS: Record<Exclude<Form, 'none'>, readonly [short: Mode | undefined, long: Mode | undefined, name: string]> = {
  immediate: ['imm', undefined, '#value'],
  plain: ['zp', 'abs', 'an address'],
  x: ['zpx', 'abx', 'address,x'],
  y: ['zpy', 'aby', 'address,y'],
  ind: [undefined, 'ind', '(address)'],
  izx: ['izx', undefined, '(address,x)'],
  izy: ['izy', undefined, '(address),y'],
};

function chooseOpcode(pass: Pass, { mnemonic, form, width: forced }: Instruction, operand: Numeric): Opcode {
  const { modes, name } = mnemonic;
  if (form === 'none') return modes.imp ?? modes.acc ?? fail(`${name} needs an operand.`);
  if (modes.rel && (form === 'plain' || form === 'ind')) return modes.rel;
  const [shortMode, longMode, formName] = FORMS[form];
  const short = shortMode && modes[shortMode];
  const long = longMode && modes[longMode];
  const only = short ?? long ?? fail(`${name} cannot take ${formName} as its operand.`);
  const width = forced || operand.width;
  if (width > 0) {
    const opcode = width === 1 ? short : width === 2 ? long : undefined;
    const cause = forced ? `+${width}` : 'the leading zeros of a number in its operand';
    if (!opcode)
      pass.error(
        `${name} cannot take an operand of ${width} byte${width > 1 ? 's' : ''} here, as asked for by ${cause}.`,
      );
    return opcode ?? long ?? only;
  }
  if (!short || !long) return only;
  if (operand.late) {
    if (operand.small) return short;
    if (operand.type !== 'unknown' && operand.value >= 0 && operand.value < 0x100)
      pass.warn('This zero-page address takes two bytes, since it is defined after it is first used.');
    return long;
  }
  if (operand.value < 0) pass.error('An address cannot be negative.');
  return operand.value < 0x100 ? short : long;
}

function branchOffset(pass: Pass, { type, value }: Numeric): number {
  if (type === 'unknown') return 0;
  const distance = ((value - pass.pc - 2) << 16) >> 16;
  const excess = Math.max(distance - 127, -128 - distance);
  if (value < 0 || value > 0xffff) pass.error(`A branch cannot go to ${value}.`);
  else if (excess > 0) pass.error(`${hexWord(value)} is ${excess} byte${excess > 1 ? 's' : ''} too far for a branch.`);
  return distance;
}

export function writeInstruction(pass: Pass, instruction: Instruction): void {
  pass.reserve(1);
  const operand = instruction.operand ? evaluateInteger(pass, instruction.operand) : integer(0);
  const { code, mode, size, documented } = chooseOpcode(pass, instruction, operand);
  if (!documented && !pass.undocumented)
    pass.warn('This opcode is undocumented. ACME takes it only after "!cpu 6510".');
  if (mode === 'ind' && (operand.value & 0xff) === 0xff)
    pass.warn('The 6502 takes the high byte of this address from the start of the same page.');
  pass.output.byte(code);
  if (instruction.form !== 'none')
    writeNumber(pass, mode === 'rel' ? branchOffset(pass, operand) & 0xff : operand.value, size - 1);
}
