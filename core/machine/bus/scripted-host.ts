// A computer with no processor: it plays a list of actions on the bus, with a C64's timing and its ST.
// It is a state machine in the bus's time, so that it can be part of a snapshot.
import { Signal } from '../signal';
import { COMPUTER, type Bus, type Port, type TimedDevice } from './bus';
import { ATN, CLK, DATA, ST } from './lines';
import type { BusAction } from './transfers';

/** In microseconds, which are the drive's cycles. */
const TIME = {
  reaction: 12,
  attention: 1000,
  betweenBytes: 110,
  /** The program's own work for each byte of data. What a reset in mid-write leaves on the disk depends on it. */
  toSend: 240,
  toReceive: 200,
  bitSetup: 80,
  bitValid: 26,
  frameTimeout: 1040,
  eoiTimeout: 260,
  eoiAnswer: 70,
  release: 70,
};

/** What the host does next. Each is named for what has just happened, or what it is about to do. */
enum Phase {
  NextAction,
  OfferByte,
  ListenerReady,
  EoiSeen,
  StartBits,
  PutBit,
  ClockBit,
  EndBit,
  FrameAnswered,
  TalkerThere,
  AskForByte,
  TalkerReady,
  BitsBegin,
  EoiAnswered,
  TakeBit,
  BitOver,
  LetGo,
}

export class ScriptedHost implements TimedDevice {
  readonly signals = { received: new Signal<number>(), finished: new Signal<void>() };
  st = 0;
  /** When it next acts. */
  dueAt = Infinity;
  /** When it last acted. */
  actedAt = 0;
  private actions: readonly BusAction[] = [];
  private action = 0;
  private phase = Phase.NextAction;
  /** It is waiting for this line, if any, to be low or high. */
  private awaited = 0;
  private awaitedLow = false;
  private bytes: ArrayLike<number> = [];
  /** Bytes done in this action, and how many it may do. */
  private count = 0;
  private max = 0;
  private byte = 0;
  private bit = 0;
  private last = false;

  private readonly port: Port;

  constructor(private readonly bus: Bus) {
    this.port = bus.connect(COMPUTER, { timed: this });
  }

  get busy(): boolean {
    return this.action < this.actions.length || this.dueAt !== Infinity || this.awaited !== 0;
  }

  /** Drops whatever it was doing. */
  play(actions: readonly BusAction[], now: number): void {
    this.actions = actions;
    this.action = this.st = 0;
    this.actedAt = now;
    this.after(1, Phase.NextAction);
    this.bus.schedule();
    this.announce();
  }

  notice(_changed: number, time: number): void {
    if (this.awaited === 0 || this.isLow(this.awaited) !== this.awaitedLow) return;
    this.awaited = 0;
    this.dueAt = Math.min(this.dueAt, time + TIME.reaction);
    this.announce();
  }

  /** Does what is due at `dueAt`. */
  act(): void {
    const timedOut = this.awaited !== 0;
    this.actedAt = this.dueAt;
    this.dueAt = Infinity;
    this.awaited = 0;
    if (this.phase === Phase.NextAction) this.nextAction();
    else if (this.phase <= Phase.FrameAnswered) this.talk(timedOut);
    else this.listen(timedOut);
    this.announce();
  }

  /** While it waits for a line, any drive that lags may be about to wake it. */
  private announce(): void {
    this.bus.attentionDueAt = this.awaited !== 0 && this.bus.hasSeveralFollowers ? 0 : this.dueAt;
  }

  private nextAction(): void {
    const action = this.actions.at(this.action++);
    this.count = 0;
    switch (action?.kind) {
      case 'attention':
      case 'send':
        this.bytes = action.bytes;
        this.max = action.bytes.length;
        this.pull(action.kind === 'send' ? CLK : ATN | CLK);
        return this.after(action.kind === 'send' ? TIME.toSend : TIME.attention, Phase.OfferByte);
      case 'receive':
        this.max = action.max;
        if (this.st & ST.absent) return this.after(1, Phase.NextAction);
        this.pull(DATA);
        return this.when(CLK, true, Phase.TalkerThere);
      case 'release':
        this.pull(this.port.pulls & ~ATN);
        return this.after(TIME.release, Phase.LetGo);
      case 'wait':
        return this.after(action.cycles, Phase.NextAction);
      default:
        this.signals.finished.emit();
    }
  }

  private talk(timedOut: boolean): void {
    const attention = this.port.pulls & ATN;
    switch (this.phase) {
      case Phase.OfferByte:
        if (this.count === this.max) return this.nextAction();
        if (!this.isLow(DATA)) return this.fail(ST.absent);
        this.byte = this.bytes[this.count++];
        this.pull(attention);
        return this.when(DATA, false, Phase.ListenerReady);
      case Phase.ListenerReady:
        if (!attention && this.count === this.max) return this.when(DATA, true, Phase.EoiSeen);
        return this.after(TIME.reaction, Phase.StartBits);
      case Phase.EoiSeen:
        return this.when(DATA, false, Phase.StartBits);
      case Phase.StartBits:
        this.bit = 0;
        this.pull(attention | CLK);
        return this.after(TIME.bitSetup / 2, Phase.PutBit);
      case Phase.PutBit:
        if (this.isLow(DATA)) return this.fail(ST.writeTimeout);
        this.pull(attention | CLK | ((this.byte >> this.bit) & 1 ? 0 : DATA));
        return this.after(TIME.bitSetup / 2, Phase.ClockBit);
      case Phase.ClockBit:
        this.pull(this.port.pulls & ~CLK);
        return this.after(TIME.bitValid, Phase.EndBit);
      case Phase.EndBit:
        this.pull(attention | CLK);
        if (++this.bit < 8) return this.after(TIME.bitSetup / 2, Phase.PutBit);
        return this.when(DATA, true, Phase.FrameAnswered, TIME.frameTimeout);
      default:
        if (timedOut) return this.fail(ST.writeTimeout);
        return this.after(attention ? TIME.betweenBytes : TIME.toSend, Phase.OfferByte);
    }
  }

  /** The KERNAL holds one byte back, so after a failure it still tries that one before it gives up. */
  private fail(status: number): void {
    const retry = this.st === 0 && !(this.port.pulls & ATN) && this.count < this.max;
    this.st |= status;
    this.max = retry ? this.count + 1 : this.count;
    this.pull(0);
    this.after(TIME.betweenBytes, Phase.OfferByte);
  }

  private listen(timedOut: boolean): void {
    switch (this.phase) {
      case Phase.TalkerThere:
        return this.after(TIME.betweenBytes, Phase.AskForByte);
      case Phase.AskForByte:
        if (this.count >= this.max) return this.nextAction();
        this.last = false;
        this.bit = 0;
        return this.when(CLK, false, Phase.TalkerReady);
      case Phase.TalkerReady:
      case Phase.EoiAnswered:
        this.pull(0);
        return this.when(CLK, true, Phase.BitsBegin, TIME.eoiTimeout);
      case Phase.BitsBegin:
        if (!timedOut) return this.when(CLK, false, Phase.TakeBit);
        this.st |= this.last ? ST.readTimeout : ST.eoi;
        if (this.last) return this.after(TIME.release, Phase.NextAction);
        this.last = true;
        this.pull(DATA);
        return this.after(TIME.eoiAnswer, Phase.EoiAnswered);
      case Phase.TakeBit:
        this.byte = (this.byte >> 1) | (this.isLow(DATA) ? 0 : 0x80);
        return this.when(CLK, true, Phase.BitOver);
      case Phase.BitOver:
        if (++this.bit < 8) return this.when(CLK, false, Phase.TakeBit);
        this.pull(DATA);
        this.count++;
        this.signals.received.emit(this.byte);
        return this.after(TIME.toReceive, this.last ? Phase.LetGo : Phase.AskForByte);
      default:
        this.pull(0);
        return this.after(TIME.betweenBytes, Phase.NextAction);
    }
  }

  private isLow(line: number): boolean {
    return (this.bus.lines & line) !== 0;
  }

  private pull(pulls: number): void {
    this.bus.pull(this.port, pulls, this.actedAt);
  }

  private after(cycles: number, phase: Phase): void {
    this.phase = phase;
    this.awaited = 0;
    this.dueAt = this.actedAt + cycles;
  }

  private when(line: number, low: boolean, phase: Phase, timeout = Infinity): void {
    this.after(timeout, phase);
    this.awaited = line;
    this.awaitedLow = low;
    this.notice(line, this.actedAt);
  }
}
