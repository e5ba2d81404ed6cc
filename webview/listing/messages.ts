import { messages, type Checked } from '../protocol';

export type ToListingPage =
  /** One PETSCII line each, as LIST prints it. VS Code delivers at most 255 typed arrays in a message. */
  | { type: 'listing'; lines: number[][] }
  /** The text does not tokenise; the last good listing stays. */
  | { type: 'error'; message: string };

export const fromListingPage = messages({ ready: {} });
export type FromListingPage = Checked<typeof fromListingPage>;
