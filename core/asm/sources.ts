// Finds, reads and parses the files of a program, each once.
import { detectText } from '../text';
import { folderOf, joinPath } from './paths';
import { parseSource } from './syntax/parser';
import type { Block, FileName } from './syntax/tree';

/** Gives a file's contents, or undefined if there is no such file. It may throw a `HalftrackError` that says why not. */
export type SourceFiles = (path: string) => Uint8Array | string | undefined;

export interface SearchPaths {
  /** Folders in which to look for included files, as with ACME's `-I`. */
  readonly includePaths?: readonly string[];
  /** The folder of files named in angle brackets. ACME takes it from its `ACME` variable. */
  readonly library?: string;
  /** Where ACME would be run. A file there with the name of an included one gets a warning. */
  readonly workingFolder?: string;
}

export interface SourceFile {
  readonly path: string;
  readonly contents: Uint8Array | string;
  tree?: Block;
}

export function textOf(contents: Uint8Array | string): ReturnType<typeof detectText> {
  return typeof contents === 'string'
    ? { text: contents.replace(/^\ufeff/, ''), encoding: 'utf-8' }
    : detectText(contents);
}

export function treeOf(file: SourceFile): Block {
  if (file.tree) return file.tree;
  const { text, encoding } = textOf(file.contents);
  return (file.tree = parseSource(text, encoding));
}

export class Sources {
  private readonly known = new Map<string, SourceFile | undefined>();

  constructor(
    readonly main: string,
    private readonly files: SourceFiles,
    private readonly search: SearchPaths = {},
  ) {}

  /** The files that have been read, the main one first. */
  get read(): SourceFile[] {
    return [...this.known.values()].filter((file) => file !== undefined);
  }

  open(path: string): SourceFile | undefined {
    if (!this.known.has(path)) {
      const contents = this.files(path);
      this.known.set(path, contents === undefined ? undefined : { path, contents });
    }
    return this.known.get(path);
  }

  /**
   * ACME looks in the folder that it is run in, for which that of the main source stands here. The two folders above
   * it come last, since projects are often built from there or with `-I ..`.
   */
  find({ name, inLibrary }: FileName, from: string): SourceFile | undefined {
    const { includePaths = [], library } = this.search;
    const home = folderOf(this.main);
    const folders = inLibrary
      ? [...(library === undefined ? [] : [library]), ...includePaths]
      : [home, ...includePaths, folderOf(from), joinPath(home, '..'), joinPath(home, '../..')];
    for (const folder of folders) {
      const file = this.open(joinPath(folder, name));
      if (file) return file;
    }
    return undefined;
  }

  /** Another file of that name in the folder that the command runs in, which ACME would take instead. */
  rivalOf({ name, inLibrary }: FileName, found: SourceFile): string | undefined {
    const { workingFolder } = this.search;
    if (workingFolder === undefined || inLibrary) return undefined;
    const path = joinPath(workingFolder, name);
    const contents = path === found.path ? undefined : this.files(path);
    return contents !== undefined && textOf(contents).text !== textOf(found.contents).text ? path : undefined;
  }
}
