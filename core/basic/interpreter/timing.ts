// How long a C64 takes over each step, in cycles. They are averages, near enough for delay loops and for TI.
import type { Step } from './state';

const ARITHMETIC: Readonly<Record<string, number>> = { '*': 1500, '/': 2500, '^': 48000 };
const FUNCTIONS: Readonly<Record<string, number>> = {
  sqr: 48000,
  log: 20000,
  exp: 25000,
  sin: 26000,
  cos: 26000,
  tan: 50000,
  atn: 40000,
  rnd: 3500,
  str$: 9000,
  val: 2500,
};
const OTHERS: Partial<Record<Step['op'], number>> = {
  nextStatement: 150,
  string: 500,
  variable: 450,
  locate: 300,
  assign: 300,
  compare: 600,
  concatenate: 700,
  negate: 300,
  not: 400,
  fn: 1200,
  goto: 700,
  gosub: 900,
  on: 1000,
  return: 250,
  for: 1000,
  next: 850,
  read: 2500,
  takeField: 1500,
  takeKey: 600,
  print: 400,
  poke: 500,
  poll: 20,
};
const DIGIT = 750;

export function cyclesOf(step: Step): number {
  if (step.op === 'number') return 100 + (step.end - step.start) * DIGIT;
  if (step.op === 'arithmetic') return ARITHMETIC[step.operator] ?? 500;
  if (step.op === 'function') return FUNCTIONS[step.name] ?? 700;
  return OTHERS[step.op] ?? 0;
}
