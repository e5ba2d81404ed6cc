// The keyboard and any gamepad, as the keys and joystick switches that are held.
import type { KeyName } from '../../core/machine/c64/keyboard';
import { heldKeys, meaningOf, switchOf, type JoystickPort, type Meaning } from './key-map';

const GAMEPAD_MS = 16;
const DEAD_ZONE = 0.5;
/** In the standard layout: the first button of the direction pad, and how many buttons fire. */
const PAD = { up: 12, fireButtons: 4 };

export interface InputListener {
  /** Keys reach the C64 only while this is true. */
  isRunning(): boolean;
  held(keys: KeyName[]): void;
  paste(): void;
  /** A key has not reached the C64. */
  refused(key: string): void;
}

function switchesOf({ axes: [x = 0, y = 0], buttons }: Gamepad): boolean[] {
  const directions = [y < -DEAD_ZONE, y > DEAD_ZONE, x < -DEAD_ZONE, x > DEAD_ZONE];
  return [
    ...directions.map((on, at) => on || buttons.at(PAD.up + at)?.pressed === true),
    buttons.slice(0, PAD.fireButtons).some(({ pressed }) => pressed),
  ];
}

export class Input {
  /** The port that the arrow keys and a gamepad are in. With none, the keys move the cursor and a gamepad is in port 2. */
  joystick?: JoystickPort;
  private readonly down = new Map<string, Meaning>();
  private pad: KeyName[] = [];
  private sent = '';

  constructor(
    target: HTMLElement,
    private readonly listener: InputListener,
  ) {
    target.addEventListener('keydown', (event) => this.press(event));
    target.addEventListener('keyup', (event) => {
      if (!this.down.delete(event.code)) return;
      event.preventDefault();
      event.stopPropagation();
      this.send();
    });
    target.addEventListener('blur', () => {
      this.down.clear();
      this.send();
    });
    window.addEventListener('gamepadconnected', () => setInterval(() => this.readGamepads(), GAMEPAD_MS), {
      once: true,
    });
  }

  private press(event: KeyboardEvent): void {
    const { listener } = this;
    const isShortcut = event.metaKey || (event.ctrlKey && !event.altKey && !this.down.has('ControlRight'));
    const pastes = isShortcut && event.key === 'v';
    const stroke = {
      key: event.key,
      code: event.code,
      altKey: event.altKey,
      shiftKey: event.shiftKey,
      metaKey: event.metaKey,
    };
    const meaning = meaningOf({ ...stroke, ctrlKey: isShortcut }, this.down.has('AltLeft'), this.joystick);
    if (!pastes && (!meaning || !listener.isRunning())) {
      if (event.key.length === 1 && !isShortcut) listener.refused(event.key);
      return;
    }
    event.preventDefault();
    event.stopPropagation();
    if (event.repeat) return;
    if (pastes) listener.paste();
    else if (meaning) this.down.set(event.code, meaning);
    this.send();
  }

  private readGamepads(): void {
    const pads = navigator.getGamepads().flatMap((pad) => pad ?? []);
    const switches = (pad: Gamepad): KeyName[] =>
      switchesOf(pad).flatMap((on, line) => (on ? [switchOf(this.joystick ?? 2, line)] : []));
    this.pad = this.listener.isRunning() ? pads.flatMap(switches) : [];
    this.send();
  }

  private send(): void {
    const keys = heldKeys([...this.down.values(), { keys: this.pad }]);
    if (keys.join() !== this.sent) this.listener.held(keys);
    this.sent = keys.join();
  }
}
