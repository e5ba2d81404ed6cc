// Runs a machine with the terminal as its screen and keyboard.
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { hexWord } from '../core/bytes';
import { HalftrackError } from '../core/errors';
import { keysOf } from '../core/workbench/debug/keys';
import type { Session } from '../core/workbench/debug/session';
import { BOOT_CYCLES } from '../core/workbench/rig/timing';
import { forTerminal } from '../platform/terminal';
import { EXIT, print, warn } from './output';

/** Something to do so many cycles after the self-test. */
export interface Action {
  readonly at: number;
  act(): void;
}

export interface HeadlessOptions {
  readonly warnings: readonly string[];
  readonly actions: readonly Action[];
  readonly cycles?: number;
  /** Print what the C64 prints. */
  readonly transcript: boolean;
  /** Standard input is typed at READY. too, and the run goes on until it has ended. */
  readonly prompt?: boolean;
  /** Keep the history, so that the past can be run again. */
  readonly records?: boolean;
}

/** Input and output get their turn this often. */
const PIECE_CYCLES = 500_000;
/** A program that has done nothing but ask for a key for this long is waiting for one. */
const WAITING_CYCLES = 3_000_000;
/** How long drive code may go on after its host has ended, unless `--cycles` says. A format takes 80 s. */
const LINGER_CYCLES = 120_000_000;
const TERMINAL_KEYS: Partial<Record<string, string>> = {
  '\x7f': '{del}',
  '\b': '{del}',
  '\x1b[A': '{up}',
  '\x1b[B': '{down}',
  '\x1b[C': '{rght}',
  '\x1b[D': '{left}',
};

/** Standard input as the keyboard. It is not touched until the program wants a key. */
class Keyboard {
  ended = false;
  private listening = false;
  /** What has come of a line that is not whole yet. An escape such as `{down}` may arrive in two pieces. */
  private partial = '';

  constructor(
    private readonly give: (keys: Uint8Array) => void,
    private readonly byLines: boolean,
  ) {}

  listen(): void {
    if (this.listening) return;
    const { stdin } = process;
    this.listening = true;
    if (stdin.isTTY) stdin.setRawMode(true);
    stdin.setEncoding('utf8');
    for (const event of ['end', 'error'])
      stdin.on(event, () => {
        if (this.partial !== '') this.type(`${this.partial.replace(/\r$/, '')}\n`);
        this.ended = true;
      });
    stdin.on('data', (text: string) => {
      if (text === '\x03') return void (this.close(), process.kill(process.pid, 'SIGINT'));
      if (text === '\x04' && stdin.isTTY) this.ended = true;
      else if (stdin.isTTY || !this.byLines) this.type(TERMINAL_KEYS[text] ?? text);
      else {
        const lines = (this.partial + text).replace(/^\ufeff/, '').split(/\r\n|\n|\r(?!$)/);
        this.partial = lines.pop() ?? '';
        for (const line of lines) this.type(`${line}\n`);
      }
    });
  }

  private type(text: string): void {
    try {
      this.give(keysOf(text));
    } catch (error) {
      if (!(error instanceof HalftrackError)) throw error;
      warn(`halftrack: ${error.message}`);
    }
  }

  close(): void {
    if (!this.listening) return;
    if (process.stdin.isTTY) process.stdin.setRawMode(false);
    process.stdin.destroy();
  }
}

/** Returns the exit code. */
export async function runHeadless(
  session: Session,
  { warnings, actions, cycles = Infinity, transcript, prompt = false, records }: HeadlessOptions,
): Promise<number> {
  const { rig, history } = session;
  const { autostart, c64, drive } = rig;
  const change = (act: () => void): void => (records ? session.edit(act) : act());
  const keyboard = autostart && new Keyboard((keys) => change(() => autostart.typist.type(keys)), prompt);
  let isOpen = prompt;
  const pending = actions.toSorted((a, b) => a.at - b.at);
  const limit = BOOT_CYCLES + cycles;
  let exitCode: number | undefined;
  let [printed, activeAt, hostAt] = ['', 0, 0];
  const flush = (): void => {
    if (transcript) process.stdout.write(forTerminal(printed));
    printed = '';
  };
  const end = (code: number, message?: string): void => {
    if (rig.rehearsing) return;
    flush();
    if (message && exitCode === undefined) warn(`halftrack: ${message}`);
    exitCode ??= code;
    rig.halt();
  };
  for (const text of warnings) warn(text);
  autostart?.signals.printed.listen((text) => (printed += rig.rehearsing ? '' : text));
  rig.signals.fault.listen(({ kind, text }) =>
    kind === 'M-R' || kind === 'notice' ? !rig.rehearsing && (flush(), warn(text)) : end(EXIT.findings, text),
  );
  rig.signals.ended.listen(({ ending }) => {
    end(ending.exitCode);
    if (ending.status && !rig.rehearsing) print(ending.status);
  });
  while (exitCode === undefined) {
    const next = BOOT_CYCLES + (pending.at(0)?.at ?? Infinity);
    if (records) history.runTo(Math.min(next, limit));
    else rig.runTo(rig.momentAt(Math.min(rig.cycles + PIECE_CYCLES, next, limit)));
    if (rig.cycles >= next) change(() => pending.shift()?.act());
    const asks = c64?.basic ? c64.basic.awaitingKeys : true;
    if (printed !== '' || !asks || !autostart?.started || autostart.typist.busy) activeAt = rig.cycles;
    activeAt = Math.max(activeAt, rig.bus.lastChangeAt);
    if (!rig.hostIsOver) hostAt = rig.cycles;
    flush();
    if (prompt || (autostart?.started && !rig.hostIsOver && rig.cycles > activeAt)) keyboard?.listen();
    if (isOpen && keyboard?.ended && pending.length === 0) {
      change(() => autostart?.closePrompt());
      isOpen = false;
    }
    const idles = !rig.hostIsOver && pending.length === 0 && rig.cycles - activeAt > WAITING_CYCLES;
    const waits = idles && (c64?.basic !== undefined || autostart?.atPrompt === true);
    if (rig.cycles >= limit)
      end(
        EXIT.findings,
        `The ${cycles} cycles have run out, with the drive at ${hexWord(drive.cpu.pc)}${c64 ? ` and the C64 at ${hexWord(c64.cpu.pc)}` : ''}.`,
      );
    else if (autostart && cycles === Infinity && rig.cycles - hostAt > LINGER_CYCLES) end(Number(autostart.failed));
    else if (waits && keyboard?.ended && cycles === Infinity)
      end(EXIT.findings, 'The program waits for a key, and the input has ended.');
    // Input that is on its way must not lose the race against emulated time.
    await (waits && !keyboard?.ended ? sleep(cycles === Infinity ? 20 : 1) : nextTurn());
  }
  keyboard?.close();
  const unread = autostart?.unread ?? 0;
  const unused = [
    ...(unread > 0 ? [`${unread} typed ${unread === 1 ? 'key was' : 'keys were'} not read`] : []),
    ...(pending.length > 0 ? [`${pending.length} of the presses and swaps had not come due`] : []),
  ];
  const hint = unread > 0 && rig.hostIsOver && !prompt ? ' To type at READY., add --prompt.' : '';
  if (unused.length > 0) warn(`halftrack: When the run ended, ${unused.join(', and ')}.${hint}`);
  return exitCode;
}
