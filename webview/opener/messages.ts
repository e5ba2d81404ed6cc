import { boolean, messages, type Checked } from '../protocol';

export const fromOpenerPage = messages({ ready: { focused: boolean } });
export type FromOpenerPage = Checked<typeof fromOpenerPage>;
