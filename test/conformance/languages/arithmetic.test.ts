// BASIC's arithmetic on random numbers, bit for bit against the genuine ROM, which runs on a bare processor.
import assert from 'node:assert/strict';
import { BasicError, ERRORS } from '../../../core/basic/errors';
import { truncated } from '../../../core/basic/float';
import { IN_ROM } from '../../../core/basic/interpreter/addresses';
import { ROUTINES } from '../../../core/basic/interpreter/routines';
import { Runtime } from '../../../core/basic/interpreter/runtime';
import { builtInBasic } from '../../../core/machine/firmware/built-in';
import { loadC64Roms } from '../../../platform/roms';
import { flatCpu } from '../../support/flat-cpu';
import { describeWith } from '../../support/outside';
import { randomFrom } from '../../support/random';

const ROUNDS = 3000;
const [RETURN_TO, OPERAND, SEED] = [0xc000, 0xc100, 0x8b];
const NAMES = [
  ...['add', 'multiply', 'divide', 'compare'].map((name) => `${name}_memory`),
  ...['subtract_from_memory', 'raise_argument', 'times_ten', 'divide_by_ten', 'round_fac', 'format_fac'],
  ...'sgn int abs sqr rnd log exp cos sin tan atn'.split(' ').map((name) => `${name}_function`),
];

describeWith("BASIC's arithmetic", ['HALFTRACK_C64_ROMS'], (folder) => {
  const roms = loadC64Roms(folder);
  const { cpu, memory } = flatCpu();
  memory.set(roms.basic, 0xa000);
  memory.set(roms.kernal, 0xe000);
  memory[RETURN_TO] = memory[IN_ROM.fail] = 0x02;
  cpu.hooks.jammed = () => cpu.pause();
  const runtimeOn = (ram: Uint8Array, registers = { a: 0, x: 0, y: 0, p: 0, s: 0 }) =>
    new Runtime(ram, registers, (address) => ram[address], { awaitingKeys: false, answer: '', diskStatus: undefined });
  const result = (name: string, basic: Runtime) =>
    name === 'format_fac'
      ? basic.text(0x100, 16).split('\0')[0]
      : name === 'compare_memory'
        ? basic.cpu.a
        : name === 'round_fac'
          ? truncated(basic.fac)
          : basic.fac;

  for (const name of NAMES)
    it(name, () => {
      const random = randomFrom(name);
      const byte = () => (random(3) === 0 ? [0, 0, 0xff, 0x80][random(4)] : random(256));
      const exponent = () => (random(12) === 0 ? 30 + random(200) : 0x78 + random(16));
      const wrong = [];
      for (let round = 0; round < ROUNDS; round++) {
        const fac = [
          round % 200 && exponent(),
          byte() | 0x80,
          byte(),
          byte(),
          byte(),
          round % 200 && [0, 0, 0xff][random(3)],
        ];
        const near = [fac[0], (fac[1] & 0x7f) | (fac[5] & 0x80), fac[2], fac[3], byte()];
        const operand = random(4) === 0 ? near : [exponent(), byte(), byte(), byte(), byte()];
        memory.set(fac, 0x61);
        memory.set([operand[0], operand[1] | 0x80, ...operand.slice(2), operand[1] & 0x80], 0x69);
        memory.set([(fac[5] ^ operand[1]) & 0x80, fac[0] && byte()], 0x6f);
        memory.set(operand, OPERAND);
        memory.set([0x80, operand[1] & 0x7f, ...operand.slice(2)], SEED);
        memory.set([(RETURN_TO - 1) & 0xff, (RETURN_TO - 1) >> 8], 0x1f1);
        const registers = { a: OPERAND & 0xff, x: 0, y: OPERAND >> 8, p: fac[0] ? 0x24 : 0x26, s: 0xf0 };
        const ours = runtimeOn(memory.slice(0, OPERAND + 5), { ...registers });
        const given = `${ours.argument} and ${ours.fac}`;
        let answer;
        try {
          ROUTINES[name](ours);
          answer = result(name, ours);
        } catch (error) {
          answer = (error as BasicError).error;
        }
        const start = cpu.clock;
        Object.assign(cpu, registers, { pc: builtInBasic.addressOf(name), jammed: false }).run(start + 1e6);
        const right = cpu.pc === RETURN_TO ? result(name, runtimeOn(memory, cpu)) : ERRORS[cpu.x - 1];
        if (answer !== right) wrong.push(`${given}: ${answer}, not ${right}`);
      }
      assert.deepEqual(wrong.slice(0, 5), []);
    });
});
