// Typing on a session's C64. It is a change from outside, and so part of the history.
import { HalftrackError } from '../../errors';
import { ALL_KEYS, type KeyName } from '../../machine/c64/keyboard';
import type { Typist } from '../../machine/c64/typist';
import { typedToPetscii } from '../../petscii/text';
import { concatBytes } from '../../bytes';
import type { Session } from './session';

const RETURN = 0x0d;

/** A line break is RETURN. Other keys are written as in a listing: `{f1}`, `{down}`. */
export function keysOf(text: string): Uint8Array {
  return concatBytes(
    text.split(/\r\n|\r|\n/).flatMap((line, index) => [index > 0 ? [RETURN] : [], typedToPetscii(line)]),
  );
}

export function keyNamed(name: string): KeyName {
  const key = ALL_KEYS.find((each) => each === name.toUpperCase().replace(/^(JOY[12])[-_:]?(?=\w)/, '$1 '));
  if (!key)
    throw new HalftrackError(
      `The C64 has no key "${name}". Give a letter, a digit or a name such as SPACE, RETURN, STOP, F1 or JOY2-FIRE.`,
    );
  return key;
}

function typistOf({ rig: { autostart } }: Session): Typist {
  if (!autostart) throw new HalftrackError('There is no C64 in this session to type on.', 'refused');
  return autostart.typist;
}

export function typeText(session: Session, text: string): void {
  session.edit(() => typistOf(session).type(keysOf(text)));
}

/** From now on these keys and joystick switches are held, and no others. */
export function holdKeys(session: Session, names: readonly string[]): void {
  session.edit(() => typistOf(session).hold(names.map(keyNamed)));
}

export function pressKey(session: Session, name: string): void {
  session.edit(() => typistOf(session).press(keyNamed(name)));
}
