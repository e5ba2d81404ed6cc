import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import type { DebugSpan } from '../../core/asm/debug-info';
import { hexWord } from '../../core/bytes';
import { RAM_SIZE } from '../../core/machine/drive/drive';
import { rangeOf, type AsmDocument } from './document';

const touches = ({ bytes, size, isCode }: DebugSpan, pages: (page: number) => boolean): boolean =>
  isCode === true && size === 3 && bytes !== undefined && pages(bytes[2]) && bytes[1] < 0x30;

/** The first statement of drive code that lies beyond the drive's RAM, and where that code ends. */
function beyondRam(spans: readonly DebugSpan[]): { span: DebugSpan; end: number } | undefined {
  for (let first = 0, last = 0; first < spans.length; first = ++last) {
    while (spans[last + 1]?.address === spans[last].address + spans[last].size) last++;
    const end = spans[last].address + spans[last].size;
    const run = end > RAM_SIZE ? spans.slice(first, last + 1) : [];
    const isC64 = run.some((span) => touches(span, (page) => page === 0xd0 || page === 0xdc || page === 0xdd));
    const usesVia = run.some((span) => touches(span, (page) => page === 0x18 || page === 0x1c));
    const start = spans[first].address;
    const span = run.find(({ address, size }) => address + size > RAM_SIZE);
    if (span && !isC64 && (start < RAM_SIZE - 1 || (usesVia && start !== RAM_SIZE + 1 && start < 0xc000)))
      return { span, end };
  }
  return undefined;
}

export function diagnostics(document: AsmDocument): Diagnostic[] {
  const { assembly, path, rows } = document;
  if (!assembly) return [];
  const wholeLine = (line: number): Diagnostic['range'] => {
    const row = rows[line - 1] ?? '';
    return rangeOf({ line, column: row.search(/\S|$/) + 1, endColumn: row.trimEnd().length + 1 });
  };
  const found = assembly.diagnostics.flatMap(({ file, severity, message, callers = [], ...range }): Diagnostic[] => {
    const rest = {
      severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      source: 'halftrack',
    };
    const call = callers.findLast((caller) => caller.file === path);
    const where = `${file.slice(file.search(/[^/\\]*$/))}, line ${range.line}`;
    if (call) return [{ ...rest, range: wholeLine(call.line), message: `${message} (In the macro at ${where}.)` }];
    if (file === path) return [{ ...rest, range: rangeOf(range), message }];
    const include = rows.findIndex((row) => /!(source|src)\b/i.test(row) && row.includes(where.split(',')[0]));
    return include >= 0 && severity === 'error'
      ? [{ ...rest, range: wholeLine(include + 1), message: `${where}: ${message}` }]
      : [];
  });
  const beyond = beyondRam(assembly.info.spans);
  const place = beyond && [beyond.span, ...(beyond.span.callers ?? [])].findLast(({ file }) => file === path);
  if (!place) return found;
  const message = `The code does not fit the drive's RAM, which ends at ${hexWord(RAM_SIZE - 1)}. It goes on to ${hexWord(beyond.end - 1)}.`;
  return [
    ...found,
    {
      range: wholeLine(place.line),
      severity: DiagnosticSeverity.Warning,
      source: 'halftrack',
      code: 'drive-ram',
      message,
    },
  ];
}
