// What a computer can do on the bus, as plain data for the scripted host.
import { COMMAND } from './lines';

export type BusAction =
  /** Pulls ATN and sends these commands. */
  | { readonly kind: 'attention'; readonly bytes: ArrayLike<number> }
  /** Lets go of ATN and sends data, the last byte with EOI. */
  | { readonly kind: 'send'; readonly bytes: ArrayLike<number> }
  /** Becomes the listener, and takes bytes until EOI, a timeout or `max`. */
  | { readonly kind: 'receive'; readonly max: number }
  /** Lets go of ATN, then of the other lines. */
  | { readonly kind: 'release' }
  | { readonly kind: 'wait'; readonly cycles: number };

/** A program takes a while to get from one operation to the next. The DOS's races with its controller depend on it. */
const THINKING: BusAction = { kind: 'wait', cycles: 2000 };

function listen(device: number, secondary: number, bytes: ArrayLike<number>): BusAction[] {
  return [
    THINKING,
    { kind: 'attention', bytes: [COMMAND.listen | device, secondary] },
    { kind: 'send', bytes },
    { kind: 'attention', bytes: [COMMAND.unlisten] },
    { kind: 'release' },
  ];
}

export const openActions = (device: number, channel: number, name: ArrayLike<number>): BusAction[] =>
  listen(device, COMMAND.open | channel, name);

export const writeActions = (device: number, channel: number, data: ArrayLike<number>): BusAction[] =>
  listen(device, COMMAND.channel | channel, data);

export const closeActions = (device: number, channel: number): BusAction[] =>
  listen(device, COMMAND.close | channel, []);

export function readActions(device: number, channel: number, max: number): BusAction[] {
  return [
    THINKING,
    { kind: 'attention', bytes: [COMMAND.talk | device, COMMAND.channel | channel] },
    { kind: 'receive', max },
    { kind: 'attention', bytes: [COMMAND.untalk] },
    { kind: 'release' },
  ];
}
