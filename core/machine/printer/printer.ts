// A printer on the serial bus. It only listens, with the standard protocol's handshakes, and is never busy.
//
// Secondary address 0, or none, prints capitals and graphics, and 7 prints lower and upper case. It takes what is sent
// to any other secondary address, which on a real printer holds settings, and prints none of it.
import { DATA_IF_ATN, type Bus, type Port, type TimedDevice } from '../bus/bus';
import { ATN, CLK, COMMAND, DATA } from '../bus/lines';
import { Paper } from './paper';

export const PRINTER_UNIT = 4;

/** In microseconds, within the limits that the Programmer's Reference Guide gives for a listener. */
const TIME = { ready: 40, eoiTimeout: 250, eoiAnswer: 80, frame: 40 };
const LOWER_CASE_CHANNEL = 7;

enum Phase {
  /** It is not being spoken to. */
  Idle,
  /** After ATN has fallen, until the computer pulls CLK. */
  AwaitTalker,
  /** It holds DATA until the talker lets CLK go. */
  Busy,
  BecomingReady,
  /** It has let DATA go, and other listeners may still hold it. */
  Ready,
  /** Everyone is ready. If the talker does not start in time, the byte is its last. */
  AwaitBits,
  AnsweringEoi,
  AwaitLastBits,
  Bits,
  Accepting,
}

export class Printer implements TimedDevice {
  readonly paper = new Paper();
  dueAt = Infinity;
  private readonly port: Port;
  private phase = Phase.Idle;
  private lines = 0;
  private byte = 0;
  private bits = 0;
  private listening = false;
  /** The last LISTEN or TALK was for it, and so is a secondary address that follows. */
  private addressed = false;
  private channel = 0;
  /** What follows is the name of an OPEN, which is not printed. */
  private opening = false;

  constructor(private readonly bus: Bus) {
    this.port = bus.connect(PRINTER_UNIT, { timed: this });
    this.hold(false, 0);
  }

  notice(_changed: number, time: number): void {
    const changed = this.bus.lines ^ this.lines;
    const lines = (this.lines = this.bus.lines);
    if (changed & ATN) this.attend(time);
    else if (this.phase === Phase.Bits) {
      if (changed & CLK) this.clock(time);
    } else if (this.phase === Phase.AwaitTalker && lines & CLK) this.enter(Phase.Busy);
    else if (this.phase === Phase.Busy && !(lines & CLK)) this.enter(Phase.BecomingReady, time + TIME.ready);
    else if (this.phase === Phase.BecomingReady && lines & CLK) this.enter(Phase.Busy);
    else if (this.phase === Phase.Ready && !(lines & DATA)) this.enter(Phase.AwaitBits, time + TIME.eoiTimeout);
    else if (this.phase >= Phase.AwaitBits && this.phase <= Phase.AwaitLastBits && lines & CLK) {
      this.bits = 0;
      this.enter(Phase.Bits, this.phase === Phase.AnsweringEoi ? time + 1 : Infinity);
    }
  }

  act(): void {
    const time = this.dueAt;
    switch (this.phase) {
      case Phase.BecomingReady:
        this.enter(Phase.Ready);
        return this.hold(false, time);
      case Phase.AwaitBits:
        this.enter(Phase.AnsweringEoi, time + TIME.eoiAnswer);
        return this.hold(true, time);
      case Phase.AnsweringEoi:
        this.enter(Phase.AwaitLastBits);
        return this.hold(false, time);
      case Phase.Accepting:
        this.enter(Phase.Busy);
        this.hold(true, time);
        return this.notice(0, time);
      default:
        this.dueAt = Infinity;
        this.hold(this.phase !== Phase.Idle && this.phase !== Phase.Bits, time);
    }
  }

  private attend(time: number): void {
    const { lines } = this;
    if (lines & ATN) this.enter(lines & CLK ? Phase.Busy : Phase.AwaitTalker, time + 1);
    else if (this.listening) this.enter(Phase.Busy, time + 1);
    else this.enter(Phase.Idle, time + TIME.ready);
  }

  /** A bit is valid when CLK rises, and the byte is over when it falls after the eighth. */
  private clock(time: number): void {
    if (!(this.lines & CLK)) {
      this.byte = (this.byte >> 1) | (this.lines & DATA ? 0 : 0x80);
      this.bits++;
    } else if (this.bits === 8) {
      if (this.lines & ATN) this.obey(this.byte);
      else if (!this.opening && this.channel % LOWER_CASE_CHANNEL === 0 && this.channel <= LOWER_CASE_CHANNEL)
        this.paper.print(this.byte, this.channel === LOWER_CASE_CHANNEL);
      this.enter(Phase.Accepting, time + TIME.frame);
    }
  }

  private obey(command: number): void {
    if (command < COMMAND.channel) {
      this.addressed = command === (COMMAND.listen | PRINTER_UNIT);
      if (command === COMMAND.unlisten) this.listening = false;
      if (!this.addressed) return;
      this.listening = true;
      this.channel = 0;
      this.opening = false;
    } else if (this.addressed) {
      this.channel = command & 15;
      this.opening = command >= COMMAND.close;
    }
  }

  private enter(phase: Phase, dueAt = Infinity): void {
    this.phase = phase;
    this.dueAt = dueAt;
  }

  /** While it is idle, a gate answers ATN for it. */
  private hold(data: boolean, time: number): void {
    this.bus.pull(this.port, data ? DATA : this.phase === Phase.Idle ? DATA_IF_ATN : 0, time);
  }
}
