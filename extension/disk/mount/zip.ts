// The files inside a zip file, to read. This is how each of several images there gets a tab of its own.
import * as vscode from 'vscode';
import { readZip, type ZipMember } from '../../../core/disk/image/zip';
import { plainly } from '../../report';
import { readHostFile } from '../document/host-file';
import { decode } from '../locations';

const { FileSystemError, FileType } = vscode;

async function memberAt(uri: vscode.Uri): Promise<ZipMember> {
  const { host, name } = decode(uri);
  const member = readZip(await readHostFile(host)).find(({ path }) => path === name);
  if (!member) throw FileSystemError.FileNotFound(uri);
  return member;
}

function refuse(uri: vscode.Uri): never {
  throw FileSystemError.NoPermissions(uri);
}

export const zipFileSystem: vscode.FileSystemProvider = {
  onDidChangeFile: () => vscode.Disposable.from(),
  watch: () => vscode.Disposable.from(),
  stat: (uri) => plainly(async () => ({ type: FileType.File, ctime: 0, mtime: 0, size: (await memberAt(uri)).size })),
  readFile: (uri) => plainly(async () => (await memberAt(uri)).read()),
  readDirectory: () => [],
  createDirectory: refuse,
  writeFile: refuse,
  delete: refuse,
  rename: refuse,
};
