/** A length of time in microseconds, in the unit that suits it. */
export function duration(time: number): string {
  const size = Math.abs(time);
  const [value, unit] = size >= 1e6 ? [time / 1e6, 's'] : size >= 1e3 ? [time / 1e3, 'ms'] : [time, 'µs'];
  return `${Number(value.toFixed(unit === 'µs' ? 1 : 3))} ${unit}`;
}

/** A round distance between the marks of a ruler, at least this long. */
export function rulerStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}
