// The drive view: the mechanisms, the whole run, and the logic analyser.
import { html, render, type TemplateResult } from 'lit';
import { iconButton } from '../shared/controls';
import { connect } from '../shared/host';
import { Analyser } from './analyser';
import './drive.css';
import { mechanism } from './mechanism';
import type { FromDrivePage, LiveState, ToDrivePage } from './messages';
import { Strip } from './strip';

let drives: readonly LiveState[] = [];

const host = connect<ToDrivePage, FromDrivePage, never>((message) => {
  if (message.type === 'timeline') analyser.take(message.timeline);
  else if (message.type === 'strip') strip.take(message.strip);
  else if (message.type === 'memory') strip.memory.set(message.start, message.ranges);
  else {
    drives = message.type === 'state' ? message.drives : [];
    for (const part of [analyser, strip]) part.follow(drives.at(0));
  }
  draw();
});
const analyser = new Analyser((message) => host.post(message), draw);
const strip = new Strip(analyser, (message) => host.post(message), draw);

function driveSection(now: LiveState): TemplateResult {
  const command = (name: 'swapDisk' | 'ejectDisk' | 'saveDriveDisk') => (): void =>
    host.post({ type: 'command', name, device: now.device });
  return html`<section aria-label="Drive ${now.device}">
    <div class="toolbar">
      <h2>Drive${drives.length > 1 ? ` ${now.device}` : ''}</h2>
      <span class="muted"
        >${now.running ? 'running' : 'stopped'} at ${(now.cycles / 1e6).toFixed(now.running ? 1 : 6)} s</span
      >
      <span class="spacer"></span>
      ${iconButton('arrow-swap', 'Swap Disk', command('swapDisk'))}
      ${iconButton('debug-step-out', 'Eject Disk', command('ejectDisk'), { disabled: !now.disk })}
      ${iconButton('save-as', 'Save the Drive’s Disk As', command('saveDriveDisk'), { disabled: !now.disk })}
    </div>
    ${mechanism(now)}
  </section>`;
}

function draw(): void {
  render(
    drives.length > 0
      ? html`<div class="drives ${drives.length > 1 ? 'several' : ''}">${drives.map(driveSection)}</div>
          <section class="run">${strip.render()}</section>
          <section>${analyser.render()}</section>`
      : html`<p class="empty muted">Start a Halftrack debug session to see its drive.</p>`,
    document.body,
  );
  strip.paint();
  analyser.paint();
}

// A change of theme shows as a change of the body's class.
new MutationObserver(draw).observe(document.body, { attributeFilter: ['class'] });
draw();
host.post({ type: 'ready' });
