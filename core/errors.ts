/**
 * Why an operation failed. `refused`: the input is sound but the operation cannot be done (a full disk, a name in use).
 * `bad-input`: the input cannot be read or the request makes no sense.
 */
export type FailureKind = 'refused' | 'bad-input';

/** A failure whose message names its cause and is fit to show a user. Anything else thrown is a bug. */
export class HalftrackError extends Error {
  constructor(
    message: string,
    readonly kind: FailureKind = 'bad-input',
  ) {
    super(message);
    this.name = 'HalftrackError';
  }
}

/** The text to show for anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
