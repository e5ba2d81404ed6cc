// Another assembler's debug info, tied to the files that it names.
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { SourcePlace } from '../core/asm/debug-info';
import { readDebugInfo } from '../core/asm/readers';
import { textOf } from '../core/asm/sources';
import { withBytes, type LoadedProgram } from '../core/asm/with-bytes';
import { within } from '../core/disk/wording';
import { decodeText, splitLines } from '../core/text';
import type { ProgramInfo } from '../core/workbench/debug/source/program';
import type { SourceFile } from '../core/workbench/debug/types';
import type { LaunchFiles } from './launch-files';

/** The build may have run in another folder, or on another computer: ever shorter ends of the path are tried. */
function findFile(name: string, folders: readonly string[]): string {
  const parts = name.split(/[\\/]/);
  const ends = parts.map((_, skip) => join(...parts.slice(skip)));
  const candidates = [name, ...ends].flatMap((end) => folders.map((folder) => resolve(folder, end)));
  return candidates.find((path) => existsSync(path)) ?? candidates[0];
}

function warningFor(source: string, info: string): string | undefined {
  const [made, changed] = [info, source].map((path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs);
  if (changed === undefined) return `${basename(info)} names the source ${source}, which is not there.`;
  return changed > (made ?? Infinity)
    ? `${basename(source)} is newer than ${basename(info)}, so its lines may have moved. Build again.`
    : undefined;
}

/** Where each label is defined, going by the look of the sources. */
function labelPlaces(sources: readonly SourceFile[], files: LaunchFiles): Map<string, SourcePlace> {
  const places = sources.flatMap(({ path }) =>
    splitLines(textOf(files.sources(path) ?? '').text).flatMap((row, index): [string, SourcePlace][] => {
      const name = /^(?:\w+\b(?!\s*=)|\s*\w+(?=:))/.exec(row)?.[0].trim();
      return name ? [[name, { file: path, line: index + 1 }]] : [];
    }),
  );
  return new Map(places.reverse());
}

/** A list of labels joins the debug info that has their lines. `programs` are binaries, which lend their bytes. */
export function loadSymbols(
  names: readonly string[],
  files: LaunchFiles,
  programs: readonly LoadedProgram[],
): ProgramInfo[] {
  const all = names.map((name) => loadOne(name, files, programs));
  const withLines = all.filter(({ info }) => info.spans.length > 0);
  if (withLines.length === 0) return all;
  const labels = all.flatMap(({ info }) => (info.spans.length > 0 ? [] : info.symbols));
  return withLines.map(({ info, sources = [] }, index) => {
    const places = labels.length > 0 ? labelPlaces(sources, files) : new Map<string, SourcePlace>();
    const joining = labels.flatMap((label) =>
      index === 0 || places.has(label.name)
        ? [{ ...label, place: places.get(label.name), isLabel: places.has(label.name) }]
        : [],
    );
    return { sources, info: { ...info, symbols: [...info.symbols, ...joining] } };
  });
}

function loadOne(name: string, files: LaunchFiles, programs: readonly LoadedProgram[]): ProgramInfo {
  const path = files.locate(name);
  const folders = [dirname(path), files.cwd, dirname(dirname(path))];
  const sources = new Map<string, SourceFile>();
  const sourceFor = (file: string): SourceFile => {
    const found = sources.get(file)?.path ?? findFile(file, folders);
    const source = sources.get(file) ?? { path: found, warning: warningFor(found, path) };
    sources.set(file, source);
    return source;
  };
  const contents = new Map<string, Uint8Array | string | undefined>();
  const read = (file: string): Uint8Array | string | undefined => {
    if (!contents.has(file)) contents.set(file, files.sources(findFile(file, folders)));
    return contents.get(file);
  };
  const text = decodeText(files.read(name));
  const raw = within(path, () => readDebugInfo(text, (file) => textOf(read(file) ?? '').text));
  const { spans, symbols } = withBytes(raw, programs, (file) => {
    const output = read(file);
    return typeof output === 'string' ? undefined : output;
  });
  const tied = <T extends SourcePlace>(place: T): T => ({ ...place, file: sourceFor(place.file).path });
  const info = {
    spans: spans.map((span) => ({ ...tied(span), callers: span.callers?.map(tied) })),
    symbols: symbols.map((symbol) => ({ ...symbol, place: symbol.place && tied(symbol.place) })),
  };
  return { info, sources: [...sources.values()] };
}
