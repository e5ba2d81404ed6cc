// Listings with labels in place of line numbers.
import type { Dialect } from './dialects';
import { keywordAt } from './line-encoder';

const NUMBER = /^(\s*)(\d+)\s*/;
const DEFINITION = /^\s*([a-z_]\w*)\s*(:\s*|$)/i;
const JUMPS = /(?:go\s*to|gosub|then|run|restore|list|else|trap|resume|go)([\w\s,-]+)/gi;

/** Where a line's number stands, if it has one, and where its statements start. */
export interface Head {
  readonly number: number;
  readonly numberStart: number;
  readonly numberEnd: number;
  readonly from: number;
}

export function headOf(text: string): Head | undefined {
  const [all, indent, digits] = NUMBER.exec(text) ?? [];
  if (all === undefined) return undefined;
  return {
    number: Number(digits),
    numberStart: indent.length,
    numberEnd: indent.length + digits.length,
    from: all.length,
  };
}

/** A listing in which a few numbers have been forgotten is not one with labels. */
export const usesLabels = (texts: readonly string[]): boolean =>
  texts.filter((text) => NUMBER.test(text)).length * 2 < texts.length;

/** Numbers the lines of code. A line that holds only a label has no head. The labels are in lower case. */
export function numberLines(
  texts: readonly string[],
  dialect: Dialect,
): { heads: (Head | undefined)[]; labels: Map<string, number>; repeated: number[] } {
  const code = texts.map((text) => text.replace(/"[^"]*"?/g, '"').toLowerCase());
  const wanted = new Set(
    code.flatMap((text) => [...text.matchAll(JUMPS)].flatMap(([, names]) => names.split(/[\s,-]+/))),
  );
  const step = texts.some((text) => NUMBER.test(text)) ? 1 : 10;
  const labels = new Map<string, number>();
  const repeated: number[] = [];
  let [last, waiting] = [0, [] as string[]];
  const heads = texts.map((text, index) => {
    const [all = '', name = '', colon] = DEFINITION.exec(code[index]) ?? [];
    const keyword = keywordAt(name, 0, dialect);
    const alone = all.length === code[index].length;
    const isStatement = keyword?.length === name.length && !(alone && colon && wanted.has(name));
    const isLabel = name !== '' && !isStatement && (wanted.has(name) || (alone && (colon !== '' || !keyword)));
    if (isLabel && (labels.has(name) || waiting.includes(name))) repeated.push(index);
    if (isLabel) waiting.push(name);
    if (isLabel && alone) return undefined;
    const from = isLabel ? all.length : text.search(/\S/);
    const head = headOf(text) ?? { number: last + step, numberStart: from, numberEnd: from, from };
    for (const label of waiting) labels.set(label, head.number);
    [last, waiting] = [head.number, []];
    return head;
  });
  for (const label of waiting) labels.set(label, last + step);
  return { heads, labels, repeated };
}
