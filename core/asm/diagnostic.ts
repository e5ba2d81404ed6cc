import { HalftrackError } from '../errors';
import type { SourcePlace } from './debug-info';

/** Something wrong in a source. Lines and columns count from 1, and `endColumn` is just past it. */
export interface Diagnostic extends SourcePlace {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly column: number;
  readonly endColumn: number;
  /** The macro calls that led here, innermost first. */
  readonly callers?: readonly SourcePlace[];
}

/** `file:line:column: error: message`, as editors and build tools read it. */
export function formatDiagnostic({ file, line, column, severity, message, callers }: Diagnostic): string {
  const call = callers?.at(-1);
  return `${file}:${line}:${column}: ${severity}: ${message}${call ? ` (In a macro called at ${call.file}:${call.line}.)` : ''}`;
}

const ERRORS_IN_MESSAGE = 10;

/** A source that does not assemble. Its message has a line for each of the first errors. */
export class AssemblyError extends HalftrackError {
  readonly errors: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    super(errors.slice(0, ERRORS_IN_MESSAGE).map(formatDiagnostic).join('\n'));
    this.name = 'AssemblyError';
    this.errors = errors;
  }
}
