// What a computer can do on the bus, as plain data for the scripted host.
import { COMMAND } from './lines';

export type Step =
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
const THINKING: Step = { kind: 'wait', cycles: 2000 };

function listen(device: number, secondary: number, bytes: ArrayLike<number>): Step[] {
  return [
    THINKING,
    { kind: 'attention', bytes: [COMMAND.listen | device, secondary] },
    { kind: 'send', bytes },
    { kind: 'attention', bytes: [COMMAND.unlisten] },
    { kind: 'release' },
  ];
}

export const openSteps = (device: number, channel: number, name: ArrayLike<number>): Step[] =>
  listen(device, COMMAND.open | channel, name);

export const writeSteps = (device: number, channel: number, data: ArrayLike<number>): Step[] =>
  listen(device, COMMAND.channel | channel, data);

export const closeSteps = (device: number, channel: number): Step[] => listen(device, COMMAND.close | channel, []);

export function readSteps(device: number, channel: number, max: number): Step[] {
  return [
    THINKING,
    { kind: 'attention', bytes: [COMMAND.talk | device, COMMAND.channel | channel] },
    { kind: 'receive', max },
    { kind: 'attention', bytes: [COMMAND.untalk] },
    { kind: 'release' },
  ];
}
