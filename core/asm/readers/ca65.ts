// The debug file of ca65 and ld65 (--dbgfile): records of `kind<tab>key=value,...` that name each other by id.
import type { DebugInfo, DebugSpan, DebugSymbol, SourcePlace } from '../debug-info';

type Fields = Partial<Record<string, string>>;

const MACRO_LINE = '2';
const C_LINE = '1';

function readRecords(rows: readonly string[]): (kind: string) => Map<string | undefined, Fields> {
  const tables = new Map<string, Map<string | undefined, Fields>>();
  for (const row of rows) {
    const [, kind, rest] = /^(\w+)\s(.*)$/.exec(row) ?? [];
    if (!kind) continue;
    const pairs = [...rest.matchAll(/(?:^|,)\s*(\w+)=(?:"([^"]*)"|([^,]*))/g)].map(([, key, text, value]) => [
      key,
      text ?? value,
    ]);
    const fields: Fields = Object.fromEntries(pairs);
    tables.set(kind, (tables.get(kind) ?? new Map()).set(fields.id, fields));
  }
  return (kind) => tables.get(kind) ?? new Map();
}

export function readCa65(rows: readonly string[]): DebugInfo {
  const table = readRecords(rows);
  const placeOf = (line?: Fields): SourcePlace | undefined => {
    const file = table('file').get(line?.file)?.name;
    return file === undefined ? undefined : { file, line: Number(line?.line) };
  };
  const found = [...table('line').values()].flatMap((line) =>
    (line.span?.split('+') ?? []).flatMap((id) => {
      const [place, span] = [placeOf(line), table('span').get(id)];
      const segment = table('seg').get(span?.seg);
      if (!place || !span || segment?.oname === undefined || line.type === C_LINE) return [];
      const start = Number(span.start);
      const made: DebugSpan = {
        ...place,
        address: Number(segment.start) + start,
        size: Number(span.size),
        output: { file: segment.oname, offset: Number(segment.ooffs) + start },
        isCode: span.type === undefined ? undefined : false,
      };
      return [
        { made, segment: Number(span.seg), start, depth: line.type === MACRO_LINE ? Number(line.count ?? 1) : 0 },
      ];
    }),
  );
  found.sort((a, b) => a.segment - b.segment || a.start - b.start || b.made.size - a.made.size || a.depth - b.depth);
  // A macro call's span covers those of the macro's own lines, which come right after it in this order.
  const spans: DebugSpan[] = [];
  let open: typeof found = [];
  for (const each of found) {
    open = open
      .filter(
        ({ segment, start, made, depth }) =>
          segment === each.segment && start + made.size > each.start && depth < each.depth,
      )
      .slice(-64);
    if (open.length > 0 && spans.at(-1)?.address === each.made.address) spans.pop();
    const callers = open.map(({ made: { file, line } }) => ({ file, line })).reverse();
    spans.push({ ...each.made, ...(callers.length > 0 && { callers }) });
    open.push(each);
  }
  const symbols = [...table('sym').values()].flatMap(({ name = '', val, type, def, parent }): DebugSymbol[] => {
    const place = placeOf(table('line').get(def?.split('+')[0]));
    return val === undefined
      ? []
      : [{ name, value: Number(val), isLabel: type === 'lab', isLocal: parent !== undefined, place }];
  });
  return { spans, symbols };
}
