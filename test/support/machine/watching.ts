// Looking on while a part of the machine works.
import type { Bus, Port, TimedDevice } from '../../../core/machine/bus/bus';
import type { Signal } from '../../../core/machine/signal';

/** The arguments of each call that is made of one object's method from now on, be it private or not. */
export function callsOf(object: object, method: string) {
  const calls: number[][] = [];
  const original = Reflect.get(object, method);
  const value = (...args: number[]) => (calls.push(args), original.apply(object, args));
  Object.defineProperty(object, method, { value, configurable: true });
  return calls;
}

export function eventsOf<Event>(signal: Signal<Event>) {
  const events: Event[] = [];
  signal.listen((event) => events.push(event));
  return events;
}

export const range = (length: number, first = 0) => Array.from({ length }, (_, at) => first + at);

export type Change = readonly [time: number, pulls: number];

/** A device that pulls lines at given times, whatever the others do. */
export class Puller implements TimedDevice {
  readonly port: Port;
  private next = 0;

  constructor(
    private readonly bus: Bus,
    unit: number,
    private readonly changes: readonly Change[],
  ) {
    this.port = bus.connect(unit, { timed: this });
    bus.schedule();
  }

  get dueAt() {
    return this.changes[this.next]?.[0] ?? Infinity;
  }

  notice() {}

  act() {
    const [time, pulls] = this.changes[this.next++];
    this.bus.pull(this.port, pulls, time);
  }
}

/** What one unit does to the lines from now on. */
export function changesOf(bus: Bus, unit: number) {
  const changes: Change[] = [];
  bus.signals.changed.listen(({ port, pulls, time }) => port.unit === unit && changes.push([time, pulls]));
  return changes;
}
