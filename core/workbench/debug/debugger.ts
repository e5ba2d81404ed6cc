import { HalftrackError } from '../../errors';
import { screenRows } from '../../machine/c64/screen';
import { frameAsPng, type Frame } from '../../machine/c64/vic/painter';
import { CYCLES_PER_MS } from '../../machine/drive/drive';
import { filledAsPrg, filledBy } from '../lab/filled-memory';
import type { Load } from '../lab/loads';
import { WholeRun, type RunReport } from '../lab/whole-run';
import { checkRpm } from '../rig/drive-unit';
import { unfinishedWork } from '../rig/unfinished';
import type { Rules } from './breakpoints/breakpoint';
import { EventBreakpoint } from './breakpoints/event';
import { LabelBreakpoint } from './breakpoints/label';
import { holdKeys, pressKey, typeText } from './keys';
import { runBack, stepBack } from './motion/back';
import { runOn, runUntil } from './motion/run';
import { step, type StepKind } from './motion/step';
import type { Processor } from './processor';
import { Session } from './session';
import { setupFor, type MachineOptions } from './setup';
import { uploadedCode } from './source/listings';
import type { Note } from './source/notes';
import { locate, valueOf } from './state/expressions';
import type { Watcher } from './probe-set';
import { pictureOf, showingFrames } from './trace/picture';
import { profile, type Profile } from './trace/profile';
import { timeline } from './trace/timeline';
import type { Timeline } from './trace/types';
import { finish, type Side, type Stop, type Thread, type Work } from './types';
import { wedge } from './wedge';

const DEFAULT_LIMIT_MS = 60_000;

/**
 * The debugger for programs, and so for tests of drive code. All calls are synchronous. Wherever an address is wanted,
 * a label or an expression will do; `c64:` before it means the C64's memory, and `drive9:` that of unit 9. Where a
 * `device` may be given, the default is the first drive.
 */
export class Debugger {
  /** What the C64 has printed, and the messages of log points. */
  output = '';
  private readonly session: Session;
  private readonly breakpoints: Watcher[] = [];

  constructor(options: MachineOptions) {
    this.session = new Session(
      setupFor(options),
      ({ kind, text }) => (this.output += kind === 'screen' ? text : `${text}\n`),
    );
    this.session.setBreakpoints('all', this.breakpoints);
  }

  /** Drive cycles since power-on. */
  get cycles(): number {
    return this.session.cycles;
  }

  get rpm(): number {
    return this.session.rig.drive.mechanism.platter.rpm;
  }

  set rpm(rpm: number) {
    this.session.edit(() => this.session.rig.drive.mechanism.platter.setRpm(checkRpm(rpm)));
  }

  /** Runs to a breakpoint, a fault or the end; failing those, for about this much emulated time. */
  run(ms = DEFAULT_LIMIT_MS): Stop {
    return this.move(runOn(this.session, this.cycles + ms * CYCLES_PER_MS));
  }

  /** The same, and it calls `onFrame` with every frame that the C64 shows on the way. */
  watch(onFrame: (frame: Frame) => void, ms = DEFAULT_LIMIT_MS): Stop {
    return this.move(showingFrames(this.session, runOn(this.session, this.cycles + ms * CYCLES_PER_MS), onFrame));
  }

  /** Runs until a processor gets to a label, and returns the drive cycles that took. Any other stop throws. */
  runTo(label: string | number, ms = DEFAULT_LIMIT_MS): number {
    const { session, cycles } = this;
    const goal = new LabelBreakpoint(session, String(label), {});
    goal.id = -1;
    session.trail = [];
    const stop = this.move(runUntil(session, goal, cycles + ms * CYCLES_PER_MS));
    if (stop.breakpointIds?.includes(goal.id)) return this.cycles - cycles;
    const instead = { pause: `${ms} ms passed`, exit: 'The program ended' }[stop.reason as string];
    throw new HalftrackError(
      `${label} was not reached. ${instead ? `${instead} first.` : (stop.text ?? 'A breakpoint came first.')}`,
      'refused',
    );
  }

  step(kind: StepKind = 'in', thread: Thread = 'drive'): Stop {
    return this.move(step(this.session, thread, kind));
  }

  stepBack(thread: Thread = 'drive'): Stop {
    return this.move(stepBack(this.session, thread));
  }

  /** Goes back to the last breakpoint, or else to power-on. */
  runBack(): Stop {
    return this.move(runBack(this.session));
  }

  /** Returns the id that a stop there has in `breakpointIds`. */
  breakAt(label: string | number, rules: Rules = {}): number {
    return this.add(new LabelBreakpoint(this.session, String(label), rules));
  }

  /** docs/debugging.md lists the events. */
  breakOn(event: string, rules: Rules = {}): number {
    return this.add(new EventBreakpoint(this.session, event, rules));
  }

  clearBreakpoints(): void {
    this.breakpoints.length = 0;
  }

  /** The value of a register, a label or any expression of the Debug Console. */
  evaluate(expression: string, side: Side = 'drive'): number {
    return valueOf(this.session, side, expression);
  }

  read(address: string | number, count = 1): Uint8Array {
    const [processor, start] = this.find(address);
    return processor.read(start, count);
  }

  write(address: string | number, bytes: ArrayLike<number>): void {
    const [processor, start] = this.find(address);
    this.session.edit(() => processor.write(start, bytes));
  }

  /** Sends a DOS command and returns the status. An empty one only reads that, and `$` gives the directory. */
  dos(command = '', device?: number): string {
    return wedge(this.session, `@${command}`, this.session.rig.unit(device)).text;
  }

  /** The C64's 25 rows of text. */
  screen(): string[] {
    const { c64 } = this.session.rig;
    return c64 ? screenRows(c64) : [];
  }

  /** Types through the KERNAL's buffer. A line break is RETURN. */
  type(text: string): void {
    typeText(this.session, text);
  }

  /** Holds a key down for a fifth of a second, for a program that reads the keyboard itself. */
  press(key: string): void {
    pressKey(this.session, key);
  }

  /** Holds these keys and joystick switches, such as `JOY2 FIRE`, and lets all others go. */
  hold(...keys: string[]): void {
    holdKeys(this.session, keys);
  }

  /** The C64's last whole frame, with a colour from 0 to 15 in each byte. */
  frame(): Frame {
    return pictureOf(this.session).whole;
  }

  /** The same as a PNG file. */
  screenshot(): Uint8Array {
    return frameAsPng(this.frame());
  }

  /** Resets the C64 and the drives, and leaves the C64 at READY. */
  reset(): void {
    this.session.edit(() => this.session.rig.reset());
  }

  swapDisk(image?: Uint8Array, options: { writeProtect?: boolean; device?: number } = {}): void {
    this.session.edit(() => this.session.rig.unit(options.device).swapDisk(image, options.writeProtect));
  }

  /** The disk now. Undefined if the drive is empty. */
  image(format: 'same' | 'g64' = 'same', device?: number): Uint8Array | undefined {
    return this.session.rig.unit(device).disk(format)?.image;
  }

  /** What is half done on the disk, in a sentence, if `image()` would store a write or a command that is not over. */
  unfinished(device?: number): string | undefined {
    return unfinishedWork(this.session.rig, this.session.rig.unit(device));
  }

  /** The text that the printer has printed. */
  paper(): string {
    return this.session.rig.printer?.paper.text() ?? '';
  }

  /** The bus, and one drive's head, between two drive cycles. */
  timeline(from: number, to: number = this.cycles, device?: number): Timeline {
    return timeline(this.session, from, to, device);
  }

  profile(): Profile {
    return finish(profile(this.session));
  }

  /** The loads of the run so far. */
  report(): RunReport {
    return finish(new WholeRun(this.session).report());
  }

  /** A stretch of the C64's memory that a load filled, as a program file. By default it is the longest. */
  loaded(load: Load, start?: number): Uint8Array {
    return filledAsPrg(finish(filledBy(this.session, load)), start);
  }

  /** The code in a drive's RAM as source. */
  listing(device?: number): string {
    const { session } = this;
    return uploadedCode(session.processor(session.rig.unit(device).side), session.code);
  }

  /** Gives an address a label, a comment or neither. Returns all the notes, for the option `notes` of another time. */
  annotate(address: string | number, note: Pick<Note, 'label' | 'comment'>): readonly Note[] {
    const [{ side }, at] = this.find(address);
    this.session.code.annotate(side, at, note);
    return this.session.code.knowledge.notes;
  }

  private add(breakpoint: Watcher & { id: number }): number {
    return (breakpoint.id = this.breakpoints.push(breakpoint));
  }

  private find(address: string | number): [Processor, number] {
    const location = locate(this.session, typeof address === 'number' ? 'drive' : undefined, String(address));
    return [this.session.processor(location.side), location.address];
  }

  private move(motion: Work<Stop>): Stop {
    const stop = finish(motion);
    this.session.stoppedAt(stop);
    return stop;
  }
}
