// The C64's screen, with its keyboard, joystick and buttons.
import { html, nothing, render, type TemplateResult } from 'lit';
import type { ScreenFrame } from '../../core/workbench/debug/requests';
import { iconButton } from '../shared/controls';
import { connect } from '../shared/host';
import { Input } from './input';
import type { FromScreenPage, ToScreenPage } from './messages';
import { Monitor } from './monitor';
import './screen.css';

const NOTICE_MS = 3000;
const HELP = 'Esc is RUN/STOP, Page Up is RESTORE, and the left Alt is the Commodore key.';
const JOYSTICK_HELP = 'The arrow keys steer, and the right Ctrl or Shift fires.';

/** Undefined while there is no session. */
let frame: ScreenFrame | undefined;
let disks = { names: [] as string[], inside: -1 };
let warp = false;
let notice = '';
let noticeTimer = 0;

const host = connect<ToScreenPage, FromScreenPage>((message) => void take(message));
const monitor = new Monitor();
const isRunning = (): boolean => frame !== undefined && !frame.beam;
const input = new Input(monitor.canvas, {
  isRunning,
  held: (keys) => host.post({ type: 'held', keys }),
  paste: () => host.post({ type: 'paste' }),
  refused(key) {
    notice = isRunning() ? `The C64 has no key for ${key}.` : 'The machine is not running, so it takes no keys.';
    clearTimeout(noticeTimer);
    noticeTimer = window.setTimeout(() => ((notice = ''), draw()), NOTICE_MS);
    draw();
  },
});

async function take(message: ToScreenPage): Promise<void> {
  if (message.type === 'disks') disks = message;
  else frame = message.type === 'frame' ? message.frame : undefined;
  if (message.type === 'frame' && message.frame.png) await monitor.show(message.frame.png);
  monitor.beam = frame?.beam;
  monitor.paint();
  draw();
  if (message.type === 'frame') host.post({ type: 'drawn' });
}

function status(): string {
  if (!frame) return 'No C64 is running.';
  const { beam, speed = 1, loading } = frame;
  if (beam) return `Stopped in raster line ${beam.line}, cycle ${beam.cycle}.`;
  if (loading) return 'Loading, in warp.';
  return warp
    ? `Warp, ${speed.toFixed(speed < 10 ? 1 : 0)} times real time.`
    : `Running at ${Math.round(speed * 20) * 5}%.`;
}

/** After a click on a control, typing goes on. */
const acting = (message: () => FromScreenPage | undefined) => (): void => {
  const made = message();
  if (made) host.post(made);
  monitor.canvas.focus();
  draw();
};

function toolbar(): TemplateResult {
  const disabled = !frame;
  const chosen = ({ target }: Event): number => Number((target as HTMLSelectElement).value);
  const key = (label: string, name: string): TemplateResult =>
    html`<button class="key" ?disabled=${disabled} @click=${acting(() => ({ type: 'press', key: name }))}>
      ${label}
    </button>`;
  const setJoystick = (event: Event): void => {
    input.joystick = ([undefined, 1, 2] as const)[chosen(event)];
    acting(() => undefined)();
  };
  return html`<div class="toolbar">
    ${iconButton(
      'zap',
      'Warp',
      acting(() => ({ type: 'warp', on: (warp = !warp) })),
      { pressed: warp },
    )}
    ${iconButton(
      'debug-restart',
      'Reset',
      acting(() => ({ type: 'reset' })),
      { disabled },
    )}
    ${key('RUN/STOP', 'STOP')} ${key('RESTORE', 'RESTORE')}
    <select aria-label="Joystick" @change=${setJoystick}>
      <option value="0">No joystick</option>
      <option value="1">Joystick 1</option>
      <option value="2">Joystick 2</option>
    </select>
    <select
      class="disks"
      aria-label="Disk"
      ?disabled=${disabled || disks.names.length === 0}
      @change=${(event: Event) => acting(() => ({ type: 'swap', index: chosen(event) }))()}
    >
      ${disks.inside < 0 ? html`<option disabled selected>Swap disk</option>` : nothing}
      ${disks.names.map((name, index) => html`<option value=${index} .selected=${index === disks.inside}>${name}</option>`)}
    </select>
    <span class="spacer"></span>
    ${iconButton(
      'clippy',
      'Paste',
      acting(() => ({ type: 'paste' })),
      { disabled },
    )}
    ${iconButton(
      'copy',
      'Copy the Screen’s Text',
      acting(() => ({ type: 'copyText' })),
      { disabled },
    )}
    ${iconButton(
      'device-camera',
      'Save as PNG',
      acting(() => ({ type: 'savePicture' })),
    )}
  </div>`;
}

function draw(): void {
  render(
    html`${toolbar()}${monitor.element}
      <p class="status">
        <span class="state">${status()}</span>
        <span role="status" class=${notice ? 'notice' : 'muted'}
          >${notice || (input.joystick ? JOYSTICK_HELP : HELP)}</span
        >
      </p>`,
    document.body,
  );
}

window.addEventListener('focus', () => document.activeElement === document.body && monitor.canvas.focus());
draw();
if (document.hasFocus()) monitor.canvas.focus();
host.post({ type: 'ready' });
