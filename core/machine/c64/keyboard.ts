// The names of the C64's keys and joystick switches.

/** Each key of the matrix, at its column times eight plus its row. */
export const KEY_NAMES = [
  ...['DEL', 'RETURN', 'RIGHT', 'F7', 'F1', 'F3', 'F5', 'DOWN'],
  ...['3', 'W', 'A', '4', 'Z', 'S', 'E', 'SHIFT'],
  ...['5', 'R', 'D', '6', 'C', 'F', 'T', 'X'],
  ...['7', 'Y', 'G', '8', 'B', 'H', 'U', 'V'],
  ...['9', 'I', 'J', '0', 'M', 'K', 'O', 'N'],
  ...['+', 'P', 'L', '-', '.', ':', '@', ','],
  ...['£', '*', ';', 'HOME', 'RIGHT SHIFT', '=', '↑', '/'],
  ...['1', '←', 'CTRL', '2', 'SPACE', 'COMMODORE', 'Q', 'STOP'],
] as const;

/** A joystick's switches, by their bit. */
export const JOYSTICK_LINES = ['UP', 'DOWN', 'LEFT', 'RIGHT', 'FIRE'] as const;

export type KeyName = (typeof KEY_NAMES)[number] | 'RESTORE' | `JOY${1 | 2} ${(typeof JOYSTICK_LINES)[number]}`;

/** Everything that can be pressed. RESTORE is not in the matrix: it pulls NMI. */
export const ALL_KEYS: readonly KeyName[] = [
  ...KEY_NAMES,
  'RESTORE',
  ...([1, 2] as const).flatMap((port) => JOYSTICK_LINES.map((line) => `JOY${port} ${line}` as const)),
];
