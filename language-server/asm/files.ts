// Which program a source file is part of, and the text of the others.
import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { URI } from 'vscode-uri';
import { joinPath } from '../../core/asm/paths';
import { textOf, type SourceFiles } from '../../core/asm/sources';
import { hostFiles, isAssemblySource } from '../../platform/assemble';

const MOST_NEIGHBOURS = 200;
const MOST_LEVELS = 4;

/** A path for a file, and for any other document its URI. */
export const pathOf = (uri: string): string => (uri.startsWith('file:') ? URI.parse(uri).fsPath : uri);

export class Workspace {
  /** The texts in the editor, and their URIs as it spells them, by path. */
  readonly open = new Map<string, { uri: string; text: string }>();
  private readonly includers = new Map<string, string | undefined>();

  readonly files: SourceFiles = (path) => this.open.get(path)?.text ?? hostFiles(path);

  uriOf(path: string): string {
    return this.open.get(path)?.uri ?? URI.file(path).toString();
  }

  /** Files have been saved, made or removed. */
  forget(): void {
    this.includers.clear();
  }

  /** The source that includes this one, directly or not, from its folder or the two above. */
  mainOf(path: string): string {
    let main = path;
    for (let level = 0; level < MOST_LEVELS; level++) {
      if (!this.includers.has(main)) this.includers.set(main, this.findIncluder(main));
      main = this.includers.get(main) ?? main;
    }
    return main;
  }

  private findIncluder(path: string): string | undefined {
    if (this.open.get(path)?.uri === path) return undefined;
    const folders = [dirname(path), dirname(dirname(path)), dirname(dirname(dirname(path)))];
    const neighbours = folders
      .flatMap(sourcesIn)
      .filter((other) => other !== path)
      .slice(0, MOST_NEIGHBOURS);
    return neighbours.find((other) => {
      const text = this.textIfAny(other);
      const named = text.includes(basename(path))
        ? [...text.matchAll(/^[^;"\n]*!(?:source|src)\s*"([^"\n]+)"/gim)]
        : [];
      return named.some(([, name]) =>
        [dirname(other), dirname(dirname(other))].some((folder) => joinPath(folder, name) === path),
      );
    });
  }

  private textIfAny(path: string): string {
    try {
      return textOf(this.files(path) ?? '').text;
    } catch {
      return '';
    }
  }
}

function sourcesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter(isAssemblySource)
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}
