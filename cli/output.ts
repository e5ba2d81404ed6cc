import { forTerminal } from '../platform/terminal';

/** Success; findings or a refused operation; bad usage or unreadable input. */
export const EXIT = { ok: 0, findings: 1, badInput: 2 } as const;

/** A line of results, on standard output. */
export function print(line: string): void {
  process.stdout.write(`${forTerminal(line)}\n`);
}

/** A message, on standard error. */
export function warn(line: string): void {
  process.stderr.write(`${forTerminal(line)}\n`);
}
