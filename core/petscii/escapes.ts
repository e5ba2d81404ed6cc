// The names that petcat gives to control codes and graphics, as in `{clr}`.

/** The first name of each code is the one written; the others are read too. */
const CONTROL_NAMES: Record<number, string[]> = {
  0x03: ['stop', 'run/stop'],
  0x05: ['wht', 'white'],
  0x08: ['dish', 'lock', 'up/lo lock on'],
  0x09: ['ensh', 'unlock', 'up/lo lock off', 'tab'],
  0x0d: ['$0d', 'return', 'cr'],
  0x0e: ['swlc', 'lower case'],
  0x11: ['down', 'crsr down', 'cursor down'],
  0x12: ['rvon', 'rvs on', 'reverse on', 'rvs'],
  0x13: ['home'],
  0x14: ['del', 'delete'],
  0x1b: ['esc', 'escape'],
  0x1c: ['red'],
  0x1d: ['rght', 'right', 'crsr right', 'cursor right'],
  0x1e: ['grn', 'green'],
  0x1f: ['blu', 'blue', 'dblu'],
  0x81: ['orng', 'orange'],
  0x85: ['f1'],
  0x86: ['f3'],
  0x87: ['f5'],
  0x88: ['f7'],
  0x89: ['f2'],
  0x8a: ['f4'],
  0x8b: ['f6'],
  0x8c: ['f8'],
  0x8d: ['sret', 'shift return'],
  0x8e: ['swuc', 'upper case'],
  0x90: ['blk', 'black'],
  0x91: ['up', 'crsr up', 'cursor up'],
  0x92: ['rvof', 'rvs off', 'reverse off', 'off'],
  0x93: ['clr', 'clear'],
  0x94: ['inst', 'insert'],
  0x95: ['brn', 'brown'],
  0x96: ['lred', 'lt red', 'lig.red', 'light red', 'pink'],
  0x97: ['gry1', 'gray1', 'grey1', 'dark gray', 'dark grey'],
  0x98: ['gry2', 'gray2', 'grey2', 'gray', 'grey'],
  0x99: ['lgrn', 'lt green', 'lig.green', 'light green'],
  0x9a: ['lblu', 'lt blue', 'lig.blue', 'light blue'],
  0x9b: ['gry3', 'gray3', 'grey3', 'light gray', 'light grey'],
  0x9c: ['pur', 'purple'],
  0x9d: ['left', 'crsr left', 'cursor left'],
  0x9e: ['yel', 'yellow'],
  0x9f: ['cyn', 'cyan'],
};

/** The key that, with the Commodore key, types each of $A1 to $BF. A space marks one typed with SHIFT instead. */
const COMMODORE_KEYS = 'KIT@G+M£ NQDZSPAERWHJLYUO FCXVB';

const OTHER_NAMES: Record<string, number> = {
  space: 0x20,
  pound: 0x5c,
  'up arrow': 0x5e,
  'left arrow': 0x5f,
  'shift-space': 0xa0,
  'shift-pound': 0xa9,
  'shift-@': 0xba,
  'shift-*': 0xc0,
  'shift-+': 0xdb,
  'cbm--': 0xdc,
  'shift--': 0xdd,
  'shift-^': 0xde,
  'cbm-*': 0xdf,
  'cbm-^': 0xff,
  'cbm-up arrow': 0xff,
  pi: 0xff,
};

const written = new Map<number, string>();
const read = new Map<string, number>();

/** Names match in any case, with or without their spaces. */
function keyOf(name: string): string {
  return name.toLowerCase().replace(/[ .]/g, '');
}

function define(byte: number, name: string): void {
  if (!written.has(byte)) written.set(byte, name);
  read.set(keyOf(name), byte);
}

for (const [byte, names] of Object.entries(CONTROL_NAMES)) for (const name of names) define(Number(byte), name);
[...COMMODORE_KEYS].forEach((key, i) => {
  if (key !== ' ') define(0xa1 + i, `CBM-${key === '£' ? 'POUND' : key}`);
});
for (const [name, byte] of Object.entries(OTHER_NAMES)) define(byte, name.toUpperCase());
for (let letter = 1; letter <= 26; letter++) {
  const key = String.fromCharCode(0x40 + letter);
  read.set(keyOf(`CTRL-${key}`), letter);
  read.set(keyOf(`SHIFT-${key}`), 0xc0 + letter);
}

/** What goes between the braces for a byte, where it has a name. */
export function escapeName(byte: number): string | undefined {
  return written.get(byte);
}

export function byteOfEscapeName(name: string): number | undefined {
  return read.get(keyOf(name));
}
