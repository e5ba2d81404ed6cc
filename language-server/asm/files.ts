// Which program a source file is part of, and the text of the others.
import { URI } from 'vscode-uri';
import { assemblerOf } from '../../core/asm/foreign';
import { baseName, folderOf, joinPath } from '../../core/asm/paths';
import { textOf, type SourceFiles } from '../../core/asm/sources';
import { hostFiles, isAssemblySource, sourcesIn } from '../../platform/assemble';
import { isUri } from '../../platform/launch-files';

const MOST_NEIGHBOURS = 200;
const MOST_LEVELS = 4;

/** A file's bytes, or the names in a folder. */
export type Fetched = number[] | string[] | null;

/** A path for a file, and for any other document its URI. */
export const pathOf = (uri: string): string => (uri.startsWith('file:') ? URI.parse(uri).fsPath : uri);

export class Workspace {
  /** The texts in the editor, and their URIs as it spells them, by path. */
  readonly open = new Map<string, { uri: string; text: string }>();
  /** Asks the client for what has only a URI, if the client can read it. */
  fetch?: (uri: string) => Promise<Fetched>;
  private readonly includers = new Map<string, string | undefined>();
  private readonly fetched = new Map<string, Fetched>();
  private awaited = 0;

  /** `arrived` is called when all that was asked of the client has come. */
  constructor(private readonly arrived: () => void = () => undefined) {}

  readonly files: SourceFiles = (path) => {
    if (this.open.has(path) || !isUri(path)) return this.open.get(path)?.text ?? hostFiles(path);
    const bytes = this.fromClient(path);
    return bytes ? Uint8Array.from(bytes as number[]) : undefined;
  };

  get isWaiting(): boolean {
    return this.awaited > 0;
  }

  uriOf(path: string): string {
    return this.open.get(path)?.uri ?? (isUri(path) ? path : URI.file(path).toString());
  }

  /** Files have been saved, made or removed. */
  forget(): void {
    this.includers.clear();
    this.fetched.clear();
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

  /** Whether the nearest sources that show their assembler are mostly another's. */
  isAmongForeign(path: string): boolean {
    for (const neighbours of this.neighboursOf(path)) {
      const kinds = neighbours.flatMap((other) => assemblerOf(this.textIfAny(other)) ?? []);
      if (kinds.length > 0) return kinds.filter((kind) => kind === 'other').length > kinds.length / 2;
    }
    return false;
  }

  private fromClient(uri: string): Fetched {
    if (this.fetch && !this.fetched.has(uri)) {
      this.fetched.set(uri, null);
      this.awaited++;
      void this.fetch(uri)
        .catch(() => null)
        .then((answer) => {
          this.fetched.set(uri, answer);
          this.includers.clear();
          if (--this.awaited === 0) this.arrived();
        });
    }
    return this.fetched.get(uri) ?? null;
  }

  /** The other sources in its folder, and in each of the two above. What the editor only shows has none. */
  private neighboursOf(path: string): string[][] {
    if (!folderOf(path) || /^(halftrack|debug:|untitled:|git:)/.test(path)) return [];
    const remote = (folder: string): string[] =>
      ((this.fromClient(`${folder}/`) ?? []) as string[])
        .filter(isAssemblySource)
        .map((name) => `${folder}/${encodeURIComponent(name)}`);
    return ['.', '..', '../..']
      .map((way) => joinPath(folderOf(path), way) || '.')
      .map((folder) => (isUri(path) ? remote(folder.replace(/\/$/, '')) : sourcesIn(folder)))
      .map((sources) => sources.filter((other) => other !== path).slice(0, MOST_NEIGHBOURS));
  }

  private findIncluder(path: string): string | undefined {
    const wanted = path.toLowerCase();
    return this.neighboursOf(path)
      .flat()
      .slice(0, MOST_NEIGHBOURS)
      .find((other) => {
        const text = this.textIfAny(other);
        const named = text.toLowerCase().includes(baseName(wanted))
          ? [...text.matchAll(/^[^;"\n]*!(?:source|src)\s*"([^"\n]+)"/gim)]
          : [];
        return named.some(([, name]) =>
          [folderOf(other), joinPath(folderOf(other), '..')].some(
            (folder) => joinPath(folder, name).toLowerCase() === wanted,
          ),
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
