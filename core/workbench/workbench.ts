import { hexWord } from '../bytes';
import { HalftrackError } from '../errors';
import { closeActions, openActions, readActions, writeActions, type BusAction } from '../machine/bus/transfers';
import { CYCLES_PER_MS } from '../machine/drive/drive';
import { BOOT_CYCLES } from './rig/coupling';
import type { Fault } from './rig/fault';
import { checkRpm, Rig, type DriveOptions } from './rig/rig';
import { COMMAND_CHANNEL, executeActions, uploadActions } from './rig/upload';

export interface WorkbenchOptions extends DriveOptions {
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

/** Plays actions on a rig's bus to their end. It yields now and then, and returns what was read. */
export function* transfer(
  rig: Rig,
  actions: readonly BusAction[],
  timeoutMs: number,
): Generator<void, Uint8Array, void> {
  const { host } = rig.drive.serial;
  const received: number[] = [];
  const releases = [
    host.signals.received.listen((byte) => received.push(byte)),
    host.signals.finished.listen(() => rig.halt()),
  ];
  try {
    rig.play(actions);
    while (host.busy) {
      if (rig.cycles - host.actedAt > timeoutMs * CYCLES_PER_MS) {
        const { pc, jammed } = rig.drive.cpu;
        const where = `Its program counter is at ${hexWord(pc)}${jammed ? ', on a JAM' : ''}.`;
        throw new HalftrackError(
          `The drive has not answered in ${timeoutMs / 1000} s of emulated time. ${where}`,
          'refused',
        );
      }
      rig.runDriveTo(rig.cycles + Math.min(timeoutMs, 50) * CYCLES_PER_MS);
      yield;
    }
  } finally {
    for (const release of releases) release();
  }
  return Uint8Array.from(received);
}

/** A 1541, just powered on, and a computer on its bus. A returned number is the C64's ST. */
export class Workbench {
  timeoutMs: number;
  private readonly rig: Rig;
  private fault?: Fault;

  constructor({ timeoutMs = DEFAULT_TIMEOUT_MS, image, rom, writeProtect, device, rpm }: WorkbenchOptions = {}) {
    this.timeoutMs = timeoutMs;
    this.rig = new Rig({ image, rom, writeProtect, device, rpm });
    this.device = this.rig.drive.serial.device;
    this.rig.signals.fault.listen((fault) => {
      if (fault.kind !== 'rom') return;
      this.fault = fault;
      this.rig.halt();
    });
  }

  /** The device number that the computer calls. Change it after giving the drive another by `M-W`. */
  device: number;

  /** Drive cycles since power-on. */
  get cycles(): number {
    return this.rig.cycles;
  }

  get rpm(): number {
    return this.rig.drive.mechanism.platter.rpm;
  }

  set rpm(rpm: number) {
    this.rig.drive.settle();
    this.rig.drive.mechanism.platter.setRpm(checkRpm(rpm));
  }

  get led(): boolean {
    return this.rig.drive.mechanism.led;
  }

  /** Lets emulated time pass. */
  wait(ms: number): void {
    if (!(ms >= 0 && ms < Infinity)) throw new HalftrackError(`Cannot wait for ${ms} ms.`);
    this.throwFault();
    this.rig.runDriveTo(this.cycles + ms * CYCLES_PER_MS);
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
    return Uint8Array.from({ length: count }, (_, offset) => this.rig.drive.peek((address + offset) & 0xffff));
  }

  /** Takes the disk out, and puts another in if there is one. That takes a hand 1.2 s. */
  swapDisk(image?: Uint8Array, options: { writeProtect?: boolean } = {}): void {
    this.rig.swapDisk(image, options.writeProtect);
  }

  /** The disk now, in the format it came in unless G64 is asked for. */
  image(format: 'same' | 'g64' = 'same'): Uint8Array {
    const disk = this.rig.disk(format);
    if (!disk) throw new HalftrackError('There is no disk in the drive.', 'refused');
    return disk.image;
  }

  /** What the drive has written that `image()` leaves out, because a D64 cannot hold it. */
  losses(): string[] {
    return this.rig.disk()?.losses ?? [];
  }

  private play(actions: readonly BusAction[]): { bytes: Uint8Array; st: number } {
    this.wait(Math.max(0, BOOT_CYCLES - this.cycles) / CYCLES_PER_MS);
    const work = transfer(this.rig, actions, this.timeoutMs);
    try {
      for (;;) {
        const { done, value } = work.next();
        this.throwFault();
        if (done) return { bytes: value, st: this.rig.drive.serial.host.st };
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
