import { byteOfCharacter, unshift } from '../../core/petscii/text';
import type { Charset } from '../../core/petscii/unicode';

/** A key as `Ctrl+Alt+Shift+ArrowUp`. Command counts as Ctrl, and letters are lower case. */
function chordOf(event: KeyboardEvent): string {
  const modifiers = [
    event.ctrlKey || event.metaKey ? 'Ctrl+' : '',
    event.altKey ? 'Alt+' : '',
    event.shiftKey ? 'Shift+' : '',
  ];
  return (
    modifiers.join('') + (event.key === ' ' ? 'Space' : event.key.length === 1 ? event.key.toLowerCase() : event.key)
  );
}

/** Keeps a key from the browser, and from VS Code's own key bindings. */
export function consume(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

/** Runs the action for a key, and says whether it had one. */
export function dispatch(event: KeyboardEvent, actions: Partial<Record<string, () => void>>): boolean {
  const action = actions[chordOf(event)];
  if (!action) return false;
  consume(event);
  action();
  return true;
}

/** Actions for keys that move a cursor by these steps. With Shift they extend the selection. */
export function cursorKeys(
  steps: Record<string, number>,
  move: (step: number, extend: boolean) => void,
): Record<string, () => void> {
  return Object.fromEntries(
    Object.entries(steps).flatMap(([key, step]) => [
      [key, () => move(step, false)],
      [`Shift+${key}`, () => move(step, true)],
    ]),
  );
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

/** The value of `data-vscode-context`, which picks the context menu that the manifest declares for a section. */
export function menuContext(webviewSection: string, isProgram = false): string {
  return JSON.stringify({ webviewSection, isProgram, preventDefaultContextMenuItems: true });
}

/**
 * The character that a key types, if it types one. AltGr arrives as Ctrl and Alt together, and a Mac's Option as Alt,
 * which elsewhere goes with a plain letter or digit to open a menu.
 */
export function typedCharacter(event: KeyboardEvent): string | undefined {
  const { key, ctrlKey, altKey, metaKey } = event;
  if ([...key].length !== 1 || metaKey) return undefined;
  if (!ctrlKey && !altKey) return key;
  return (altKey || event.getModifierState('AltGraph')) && !/[a-z\d ]/i.test(key) ? key : undefined;
}

/** The upper case set shows unshifted letters as capitals, so there a capital means the same as a small letter. */
export function byteOfKey(key: string, charset: Charset): number | undefined {
  const byte = byteOfCharacter(key);
  return byte !== undefined && charset === 'upper' && /[A-Z]/.test(key) ? unshift(byte) : byte;
}
