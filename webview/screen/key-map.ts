// Which keys of the C64 a key of this computer stands for. It goes by the symbol, so any layout types what it shows.
import { JOYSTICK_LINES, KEY_NAMES, type KeyName } from '../../core/machine/c64/keyboard';

/** What a keyboard event says. */
export interface Stroke {
  readonly key: string;
  readonly code: string;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
  readonly altKey: boolean;
  readonly shiftKey: boolean;
}

/** `shift` is whether the C64's SHIFT must be down or up with it. If it is missing, that is up to the user. */
export interface Meaning {
  readonly keys: readonly KeyName[];
  readonly shift?: boolean;
}

export type JoystickPort = 1 | 2;

const NAMED: Partial<Record<string, KeyName>> = {
  ...{
    Enter: 'RETURN',
    Backspace: 'DEL',
    Delete: 'DEL',
    Home: 'HOME',
    Escape: 'STOP',
    PageUp: 'RESTORE',
    ' ': 'SPACE',
  },
  ...{ ArrowRight: 'RIGHT', ArrowDown: 'DOWN', F1: 'F1', F3: 'F3', F5: 'F5', F7: 'F7', Shift: 'SHIFT' },
  ...{ '\\': '£', '^': '↑', _: '←', '`': '←' },
};
const SHIFTED: Partial<Record<string, KeyName>> = {
  ...{ ArrowLeft: 'RIGHT', ArrowUp: 'DOWN', Insert: 'DEL', F2: 'F1', F4: 'F3', F6: 'F5', F8: 'F7' },
  ...{ '!': '1', '"': '2', '#': '3', $: '4', '%': '5', '&': '6', "'": '7', '(': '8', ')': '9' },
  ...{ '<': ',', '>': '.', '?': '/', '[': ':', ']': ';', '~': '↑', π: '↑' },
};
/** In the order of a joystick's switches. */
const JOYSTICK_CODES = [
  ['ArrowUp', 'Numpad8'],
  ['ArrowDown', 'Numpad2'],
  ['ArrowLeft', 'Numpad4'],
  ['ArrowRight', 'Numpad6'],
  ['ControlRight', 'ShiftRight', 'Numpad0'],
];

const keyCalled = (name: string): KeyName | undefined => KEY_NAMES.find((key) => key === name);

export const switchOf = (port: JoystickPort, line: number): KeyName => `JOY${port} ${JOYSTICK_LINES[line]}`;

/** Undefined for a key that the C64 does not have, or that is left to the editor. `commodore` says that that key is held. */
export function meaningOf(stroke: Stroke, commodore: boolean, joystick?: JoystickPort): Meaning | undefined {
  const { key, code, ctrlKey, metaKey, altKey, shiftKey } = stroke;
  const line = JOYSTICK_CODES.findIndex((codes) => codes.includes(code));
  if (joystick && line >= 0) return { keys: [switchOf(joystick, line)] };
  if (code === 'AltLeft') return { keys: ['COMMODORE'] };
  const physical = keyCalled(/^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? '');
  // AltGr comes as Control and Alt together, and makes a symbol like any other.
  if (metaKey || (ctrlKey && !altKey))
    return physical && !metaKey && code.startsWith('Digit') ? { keys: ['CTRL', physical] } : undefined;
  if (key === 'F5' && shiftKey) return undefined;
  const shifted = SHIFTED[key];
  if (shifted) return { keys: [shifted], shift: true };
  const found = NAMED[key] ?? (key.length === 1 ? keyCalled(key.toUpperCase()) : undefined);
  if (!found) return commodore && physical ? { keys: [physical] } : undefined;
  const isSymbol = key.length === 1 && !/[a-z ]/i.test(key);
  return { keys: [found], shift: isSymbol ? false : undefined };
}

/** What the C64's keyboard is like while these are held, the latest last. */
export function heldKeys(meanings: readonly Meaning[]): KeyName[] {
  const keys = new Set(meanings.flatMap((meaning) => meaning.keys));
  const shift = meanings.findLast((meaning) => meaning.shift !== undefined)?.shift;
  if (shift === true) keys.add('SHIFT');
  if (shift === false) keys.delete('SHIFT');
  return [...keys];
}
