import type { Paper } from '../../core/workbench/debug/requests';
import { messages, type Checked } from '../protocol';

export type ToPaperPage = { type: 'paper'; paper: Paper };

export const fromPaperPage = messages({ ready: {}, save: {}, copy: {} });
export type FromPaperPage = Checked<typeof fromPaperPage>;
