// Bus operations as data, and what a drive answers to them.
import type { Workbench } from '../../../core';

/** Text holds one byte in each character. */
export type Step =
  | { op: 'open' | 'write'; channel: number; text: string }
  | { op: 'read'; channel: number; max?: number }
  | { op: 'close'; channel: number }
  | { op: 'wait'; ms: number };

export const open = (channel: number, text: string): Step => ({ op: 'open', channel, text });
export const write = (channel: number, text: string): Step => ({ op: 'write', channel, text });
export const read = (channel: number, max?: number): Step => ({ op: 'read', channel, max });
export const close = (channel: number): Step => ({ op: 'close', channel });
export const wait = (ms: number): Step => ({ op: 'wait', ms });
export const status = read(15, 300);
/** A command, and the reading of its status. */
export const command = (text: string) => [write(15, text), status];

export const bytes = (...values: number[]) => String.fromCharCode(...values);

const visible = (text: string) => text.replace(/[^ -z]/g, (char) => `{${char.charCodeAt(0).toString(16)}}`);

export function describeStep(step: Step) {
  if (step.op === 'wait') return `wait ${step.ms}`;
  const start = `${step.op} ${step.channel}`;
  if (step.op === 'close') return start;
  if (step.op === 'read') return step.max === undefined ? start : `${start} at most ${step.max}`;
  return `${start} ${step.text.length > 42 ? `${step.text.length} bytes` : visible(step.text)}`;
}

/** Carries out a step, and returns the ST and any bytes read as one line of text. */
export function answer(bench: Workbench, step: Step) {
  if (step.op === 'wait') return (bench.wait(step.ms), '');
  if (step.op === 'close') return `ST ${bench.close(step.channel)}`;
  if (step.op !== 'read') return `ST ${bench[step.op](step.channel, Buffer.from(step.text, 'latin1'))}`;
  const { bytes, st } = bench.read(step.channel, step.max);
  return `ST ${st} ${visible(Buffer.from(bytes).toString('latin1'))}`;
}
