// Node's globals, as far as Halftrack uses them. The build puts these in their place in the bundles for a browser.
import { hex, sameBytes } from '../../core/bytes';

type Encoding = 'base64' | 'hex';

export class Buffer extends Uint8Array {
  static override from(source: unknown, encoding?: unknown): Buffer {
    if (typeof source !== 'string') return new Buffer(source as ArrayLike<number>);
    if (encoding === 'hex') return new Buffer((source.match(/../g) ?? []).map((pair) => parseInt(pair, 16)));
    if (encoding === 'base64') return new Buffer(Array.from(atob(source), (each) => each.charCodeAt(0)));
    return new Buffer(new TextEncoder().encode(source));
  }

  static allocUnsafe(size: number): Buffer {
    return new Buffer(size);
  }

  /** Tells only whether they differ. */
  static compare(a: Uint8Array, b: Uint8Array): number {
    return sameBytes(a, b) ? 0 : 1;
  }

  override toString(encoding?: Encoding): string {
    if (encoding === 'hex') return Array.from(this, (byte) => hex(byte, 2).toLowerCase()).join('');
    if (encoding === 'base64') return btoa(Array.from(this, (byte) => String.fromCharCode(byte)).join(''));
    return new TextDecoder().decode(this);
  }
}

export const process = { env: {}, argv: [], platform: 'browser', once: (): void => undefined };

// A timer of 0 ms waits for 4 ms, which would cost a running machine a quarter of its speed. A message does not wait.
const waiting = new Set<{ action: () => void }>();
let channel: InstanceType<typeof MessageChannel> | undefined;

export function setImmediate(action: () => void): object {
  channel ??= new MessageChannel();
  Object.assign(channel.port1, {
    onmessage: () => [...waiting].forEach((turn) => waiting.delete(turn) && turn.action()),
  });
  const turn = { action };
  waiting.add(turn);
  channel.port2.postMessage(0);
  return turn;
}

export function clearImmediate(turn: { action: () => void }): void {
  waiting.delete(turn);
}
