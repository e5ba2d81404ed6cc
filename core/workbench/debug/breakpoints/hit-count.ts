import { HalftrackError } from '../../../errors';

const RULE = /^\s*(==?|>=?|<=?|%)?\s*(\d+|\$[\da-f]+|0x[\da-f]+)\s*$/i;
const TESTS: Record<string, (hits: number, wanted: number) => boolean> = {
  '=': (hits, wanted) => hits === wanted,
  '>': (hits, wanted) => hits > wanted,
  '>=': (hits, wanted) => hits >= wanted,
  '<': (hits, wanted) => hits < wanted,
  '<=': (hits, wanted) => hits <= wanted,
  '%': (hits, wanted) => hits % wanted === 0,
};
const REMEMBERED = 1 << 20;

/** Counts a breakpoint's hits by their time, so that going back in time takes hits back. */
export class HitCount {
  private readonly test: (hits: number) => boolean;
  private readonly times: number[] = [];
  private forgotten = 0;

  /** `5` or `==5` is the fifth hit only; also `>5`, `>=5`, `<5`, `<=5` and `%5`. */
  constructor(rule: string) {
    const [, operator = '=', digits] = RULE.exec(rule) ?? [];
    if (!digits) throw new HalftrackError(`"${rule}" is not a hit count such as 5, >=5 or %5.`);
    const wanted = Number(digits.replace('$', '0x'));
    this.test = (hits) => TESTS[operator.replace('==', '=')](hits, wanted);
  }

  /** Counts a hit, and says whether it is one to stop at. */
  count(time: number): boolean {
    const { times } = this;
    while (times.length > 0 && times[times.length - 1] >= time) times.pop();
    if (times.length === 2 * REMEMBERED) this.forgotten += times.splice(0, REMEMBERED).length;
    return this.test(this.forgotten + times.push(time));
  }

  /** Whether the hit at this time stopped when it was counted. One from before the breakpoint was set has no number. */
  recall(time: number): boolean {
    const index = this.times.lastIndexOf(time);
    return index >= 0 && this.test(this.forgotten + index + 1);
  }
}
