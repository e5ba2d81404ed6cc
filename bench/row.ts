/** One line of the benchmark's table. */
export interface Row {
  work: string;
  /** The figure with its unit, and the figure it is compared with, if any. */
  measured: string;
  target: string;
  /** Left out when the target cannot be judged, as without VICE. */
  met?: boolean;
}

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The row for a latency: the median of these times against a limit. */
export function latencyRow(work: string, timesMs: readonly number[], limitMs: number): Row {
  const ms = median(timesMs);
  const measured = `${ms.toFixed(ms < 10 ? 1 : 0)} ms (worst of ${timesMs.length}: ${Math.max(...timesMs).toFixed(0)} ms)`;
  return { work, measured, target: `${limitMs} ms`, met: ms <= limitMs };
}
