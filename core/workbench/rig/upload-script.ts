// A computer with no program of its own: it sends code to the drives, starts it, and reads the status when it is over.
import type { ScriptedHost } from '../../machine/bus/scripted-host';
import { readActions, writeActions, type BusAction } from '../../machine/bus/transfers';
import { ascii, COMMAND_CHANNEL, executeActions, uploadActions, type Segment } from './upload';

/** Drive code, and where to start it. */
export interface Upload {
  readonly segments: readonly Segment[];
  readonly entry: number;
}

export class UploadScript {
  /** What it has read from the drive. */
  private answer = '';
  private remaining: readonly (readonly BusAction[])[];

  /** All code is sent before any is started, since running code may hold the bus. The first in the list starts last. */
  constructor(host: ScriptedHost, uploads: readonly (Upload & { readonly device: number })[]) {
    const sending = uploads.flatMap(({ device, segments }) => [
      ...writeActions(device, COMMAND_CHANNEL, ascii('I')),
      ...segments.flatMap((segment) => uploadActions(device, segment)),
    ]);
    const starting = uploads.toReversed().flatMap(({ device, entry }) => executeActions(device, entry));
    this.remaining = [[...sending, ...starting], readActions(uploads[0].device, COMMAND_CHANNEL, Infinity)];
    host.signals.received.listen((byte) => (this.answer += String.fromCharCode(byte)));
  }

  get started(): boolean {
    return this.remaining.length < 2;
  }

  get status(): string {
    return this.answer.replace(/\r$/, '');
  }

  /** First the upload, then the reading of the status, then nothing. */
  next(): readonly BusAction[] | undefined {
    const [actions, ...later] = this.remaining;
    this.remaining = later;
    if (actions) this.answer = '';
    return actions;
  }
}
