// One source file, with the program that it is part of.
import type { Position, Range } from 'vscode-languageserver';
import { assembleSources, type Assembly } from '../../core/asm/assemble';
import type { DebugSpan } from '../../core/asm/debug-info';
import { assemblerOf, constantsOf } from '../../core/asm/foreign';
import { findNames, type NameUse } from '../../core/asm/names';
import { Sources, textOf } from '../../core/asm/sources';
import type * as tree from '../../core/asm/syntax/tree';
import { splitLines } from '../../core/text';
import type { Workspace } from './files';

/** Far fewer than a build may take, so that a loop without end does not hold up the typing. */
const MAX_STEPS = 3_000_000;

export function rangeOf({ line, column, endColumn }: tree.Range): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: line - 1, character: endColumn - 1 } };
}

export class AsmDocument {
  readonly rows: readonly string[];
  /** Missing for another assembler's source, and for one that the debugger shows. */
  readonly assembly?: Assembly;
  private readonly sources: Sources;
  private readonly lazy: { names?: NameUse[]; constants?: Map<string, number>; spans?: Map<number, DebugSpan[]> } = {};

  constructor(
    readonly path: string,
    private readonly text: string,
    readonly workspace: Workspace,
  ) {
    this.rows = splitLines(text);
    const sourcesOf = (main: string): Sources => new Sources(main, workspace.files, { library: process.env.ACME });
    const assemble = (): Assembly => assembleSources(this.sources, { maxSteps: MAX_STEPS });
    const main = workspace.mainOf(path);
    this.sources = sourcesOf(workspace.files(main) === undefined ? path : main);
    const assembler = assemblerOf(text);
    if (path.startsWith('debug:') || assembler === 'other') return;
    let assembly = assemble();
    if (!assembly.files.some((file) => file.toLowerCase() === path.toLowerCase())) {
      this.sources = sourcesOf(path);
      assembly = assemble();
    }
    const isInDoubt = !assembler && !assembly.ok && this.sources.main === path;
    if (!isInDoubt || !workspace.isAmongForeign(path)) this.assembly = assembly;
  }

  /** What the text alone tells of its names, where there is no assembly. */
  get constants(): ReadonlyMap<string, number> {
    return (this.lazy.constants ??= this.assembly ? new Map() : constantsOf(this.text));
  }

  get names(): readonly NameUse[] {
    return (this.lazy.names ??= findNames(this.sources));
  }

  /** What each line of this file has made, be it by calling a macro. */
  get spansByLine(): ReadonlyMap<number, readonly DebugSpan[]> {
    if (this.lazy.spans) return this.lazy.spans;
    const spans = new Map<number, DebugSpan[]>();
    for (const span of this.assembly?.info.spans ?? [])
      for (const { file, line } of [span, ...(span.callers ?? [])])
        if (file === this.path && !spans.get(line)?.push(span)) spans.set(line, [span]);
    return (this.lazy.spans = spans);
  }

  /** Of the instructions that a line has made, those of one time through it. */
  statementsOn(line: number, spans: readonly DebugSpan[]): readonly DebugSpan[] {
    const code = this.rows[line - 1].split(';')[0];
    const isCall = spans.some((span) => span.line !== line || span.file !== this.path);
    if (!isCall)
      return /!(for|do|while)\b/i.test(code)
        ? spans
        : spans.slice(0, code.split(/:(?!\s*$)/).filter((part) => /\b[a-z]{3}\b/i.test(part)).length || 1);
    const again = spans.findIndex(
      (span, index) =>
        index > 0 && span.line === spans[0].line && span.address !== spans[index - 1].address + spans[index - 1].size,
    );
    return again < 0 ? spans : spans.slice(0, again);
  }

  nameAt({ line, character }: Position): NameUse | undefined {
    return this.names.find(
      ({ file, name }) =>
        file === this.path && name.line === line + 1 && character + 1 >= name.column && character < name.endColumn,
    );
  }

  usesOf({ key }: NameUse): NameUse[] {
    return this.names.filter((use) => use.key === key);
  }

  valueOf({ name, file }: NameUse): number | undefined {
    return this.assembly?.info.symbols.find(
      (symbol) => symbol.name === name.text && symbol.place?.line === name.line && symbol.place.file === file,
    )?.value;
  }

  /** Its line, with the comment above it. */
  definitionText({ file, name }: NameUse): string {
    const rows = splitLines(textOf(this.sources.open(file)?.contents ?? '').text).slice(0, name.line);
    const first = rows.slice(0, -1).findLastIndex((row) => !/^\s*;/.test(row)) + 1;
    return rows
      .slice(Math.max(first, rows.length - 8))
      .map((row) => row.trim())
      .join('\n');
  }
}
