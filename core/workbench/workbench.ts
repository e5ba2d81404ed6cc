import { HalftrackError } from '../errors';
import { closeActions, openActions, readActions, writeActions, type BusAction } from '../machine/bus/transfers';
import { CYCLES_PER_MS } from '../machine/drive/drive';
import { conditionsOf, type BusConditions } from './rig/conditions';
import { checkRpm, type DriveOptions, type DriveUnit } from './rig/drive-unit';
import type { Fault } from './rig/fault';
import { Rig } from './rig/rig';
import { BOOT_CYCLES } from './rig/timing';
import { transfer } from './rig/transfer';
import { unfinishedWork } from './rig/unfinished';
import { COMMAND_CHANNEL, executeActions, uploadActions } from './rig/upload';

export interface WorkbenchOptions extends DriveOptions, Pick<BusConditions, 'lineDelay'> {
  /** Further drives. */
  readonly drives?: readonly (DriveOptions & { readonly device: number })[];
  /** A printer as unit 4. */
  readonly printer?: boolean;
  /** After this many emulated milliseconds with no answer from the drive, a call throws. The default is 600,000. */
  readonly timeoutMs?: number;
}

/** The genuine ROM takes 352 s to make the largest relative file. */
const DEFAULT_TIMEOUT_MS = 600_000;
const LONGEST_STATUS = 300;

/** Each character of a string is one byte. */
export function busBytes(data: string | Uint8Array): Uint8Array {
  if (typeof data !== 'string') return data;
  const wide = /[^\0-\xff]/u.exec(data);
  if (wide)
    throw new HalftrackError(`"${wide[0]}" is not a byte. Each character for the bus must have a code below 256.`);
  return Uint8Array.from(data, (character) => character.charCodeAt(0));
}

function checkChannel(channel: number): number {
  if (Number.isInteger(channel) && channel >= 0 && channel <= COMMAND_CHANNEL) return channel;
  throw new HalftrackError(`A channel is a number from 0 to 15, not ${channel}.`);
}

/** One or more 1541s, just powered on, and a computer on their bus. A returned number is the C64's ST. */
export class Workbench {
  timeoutMs: number;
  private readonly rig: Rig;
  private fault?: Fault;

  constructor({ timeoutMs = DEFAULT_TIMEOUT_MS, ...options }: WorkbenchOptions = {}) {
    const { image, rom, writeProtect, device, drives, printer } = options;
    this.timeoutMs = timeoutMs;
    this.rig = new Rig({ image, rom, writeProtect, device, drives, printer, ...conditionsOf(options) });
    this.device = this.rig.unit().device;
    this.rig.signals.fault.listen((fault) => {
      if (fault.kind !== 'rom' || this.rig.rehearsing) return;
      this.fault = fault;
      this.rig.halt();
    });
  }

  /**
   * The device number that the computer calls, and the drive that the other members are about. Change it to speak to
   * another device, or after giving a drive another number by `M-W`.
   */
  device: number;

  /** Drive cycles since power-on. */
  get cycles(): number {
    return this.rig.cycles;
  }

  get rpm(): number {
    return this.unit.drive.mechanism.platter.rpm;
  }

  set rpm(rpm: number) {
    this.unit.drive.settle();
    this.unit.drive.mechanism.platter.setRpm(checkRpm(rpm));
  }

  get led(): boolean {
    return this.unit.drive.mechanism.led;
  }

  /** Lets emulated time pass. */
  wait(ms: number): void {
    if (!(ms >= 0 && ms < Infinity)) throw new HalftrackError(`Cannot wait for ${ms} ms.`);
    this.throwFault();
    this.rig.runDrivesTo(this.cycles + ms * CYCLES_PER_MS);
    this.throwFault();
  }

  open(channel: number, name: string | Uint8Array): number {
    return this.play(openActions(this.device, checkChannel(channel), busBytes(name))).st;
  }

  write(channel: number, data: string | Uint8Array): number {
    return this.play(writeActions(this.device, checkChannel(channel), busBytes(data))).st;
  }

  /** Reads until EOI, a timeout or `max` bytes. */
  read(channel: number, max = Infinity): { bytes: Uint8Array; st: number } {
    return this.play(readActions(this.device, checkChannel(channel), max));
  }

  close(channel: number): number {
    return this.play(closeActions(this.device, checkChannel(channel))).st;
  }

  command(text: string | Uint8Array): number {
    return this.write(COMMAND_CHANNEL, text);
  }

  /** As in `00, OK,00,00`. */
  status(): string {
    return String.fromCharCode(...this.read(COMMAND_CHANNEL, LONGEST_STATUS).bytes).replace(/\r$/, '');
  }

  /** Sends bytes by `M-W`. */
  upload(address: number, bytes: Uint8Array): number {
    return this.play(uploadActions(this.device, { address, bytes })).st;
  }

  /** Sends `M-E`. */
  execute(address: number): number {
    return this.play(executeActions(this.device, address)).st;
  }

  /** The drive's memory, seen without the bus and without its knowing. */
  memory(address: number, count: number): Uint8Array {
    return Uint8Array.from({ length: count }, (_, offset) => this.unit.drive.peek((address + offset) & 0xffff));
  }

  /** Takes the disk out, and puts another in if there is one. That takes a hand 1.2 s. */
  swapDisk(image?: Uint8Array, options: { writeProtect?: boolean } = {}): void {
    this.unit.swapDisk(image, options.writeProtect);
  }

  /** The disk now, in the format it came in unless G64 is asked for. */
  image(format: 'same' | 'g64' = 'same'): Uint8Array {
    const disk = this.unit.disk(format);
    if (!disk) throw new HalftrackError('There is no disk in the drive.', 'refused');
    return disk.image;
  }

  /** What the drive has written that `image()` leaves out, because a D64 cannot hold it. */
  losses(): string[] {
    return this.unit.disk()?.losses ?? [];
  }

  /** What is half done on the disk, in a sentence, if `image()` would store a write or a command that is not over. */
  unfinished(): string | undefined {
    return unfinishedWork(this.rig, this.unit);
  }

  /** The text that the printer has printed. */
  paper(): string {
    return this.rig.printer?.paper.text() ?? '';
  }

  /** The drive that answers to `device`, or else the first. */
  private get unit(): DriveUnit {
    const { units } = this.rig;
    const { device } = this;
    return units.find(({ address }) => address === device) ?? units.find((unit) => unit.device === device) ?? units[0];
  }

  private play(actions: readonly BusAction[]): { bytes: Uint8Array; st: number } {
    this.wait(Math.max(0, BOOT_CYCLES - this.cycles) / CYCLES_PER_MS);
    const work = transfer(this.rig, actions, this.timeoutMs);
    try {
      for (;;) {
        const { done, value } = work.next();
        this.throwFault();
        if (done) return { bytes: value, st: this.rig.scriptedHost.st };
      }
    } finally {
      work.return(new Uint8Array());
    }
  }

  private throwFault(): void {
    const { fault } = this;
    if (!fault) return;
    if (!fault.fatal) this.fault = undefined;
    throw new HalftrackError(fault.text, 'refused');
  }
}
