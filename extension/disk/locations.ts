// The URIs of things inside an image. Each holds its image's whole address, so it still works after a restart.
//
//   halftrack://3/home/me/game.d64                   the mounted image; 3 is how many path segments name the image
//   halftrack://3/home/me/game.d64/intro.prg         a file's bytes
//   halftrack-text://3/home/me/game.d64/intro.prg.bas    a file as text
//   halftrack-text://3/home/me/intro.prg.bas             a loose program as text
//   halftrack-zip://3/home/me/games.zip/side1.d64        an image inside a zip file
//
// For an image that is not a local file, the rest of its URI follows the count, in hexadecimal.
import { posix } from 'node:path';
import * as vscode from 'vscode';

export const MOUNT_SCHEME = 'halftrack';
export const TEXT_SCHEME = 'halftrack-text';

export const ZIP_SCHEME = 'halftrack-zip';

export const IMAGE_EXTENSIONS = ['d64', 'g64', 'd71', 'd81', 'gz', 'x64', 'nib', 'p64', 'zip', 't64', 'lnx', 'ark'];

/** The ways to show a file as text, by the extension that they add to its name. */
const TEXT_FORMS = ['bas', 'asm', 'txt'] as const;
export type TextForm = (typeof TEXT_FORMS)[number];

/** A file on the host, or with `name`, a file inside that image. */
export interface Location {
  readonly host: vscode.Uri;
  readonly name?: string;
}

export function baseName(uri: vscode.Uri): string {
  return posix.basename(uri.path);
}

/** An image's name without its ending, or a Zipcode set's without its number. */
export function stemOf(image: vscode.Uri): string {
  return baseName(image).replace(/^\d!|\.\w+(\.gz)?$/gi, '');
}

/** A URI in the same folder. */
export function sibling(uri: vscode.Uri, name: string): vscode.Uri {
  return vscode.Uri.joinPath(uri, '..', name);
}

function encode(scheme: string, { host, name }: Location, suffix = ''): vscode.Uri {
  const depth = host.path.split('/').length - 1;
  const local = host.scheme === 'file' && !host.authority;
  const rest = local
    ? ''
    : `-${Buffer.from(JSON.stringify([host.scheme, host.authority, host.query])).toString('hex')}`;
  const path = `${host.path}${name === undefined ? '' : `/${name}`}${suffix}`;
  return vscode.Uri.from({ scheme, authority: `${depth}${rest}`, path });
}

const AUTHORITY = /^(\d+)(?:-([0-9a-f]+))?$/;

/** The same path on the file system that holds the image. */
export function onHost(uri: vscode.Uri): vscode.Uri {
  const rest = AUTHORITY.exec(uri.authority)?.[2];
  const [scheme, authority, query] = rest ? (JSON.parse(Buffer.from(rest, 'hex').toString()) as string[]) : ['file'];
  return vscode.Uri.from({ scheme, authority, query, path: uri.path });
}

export function decode(uri: vscode.Uri): Location {
  const match = AUTHORITY.exec(uri.authority);
  const segments = uri.path.split('/');
  const end = Number(match?.[1]) + 1;
  if (!match || segments.length < end) throw vscode.FileSystemError.FileNotFound(uri);
  return {
    host: onHost(uri).with({ path: segments.slice(0, end).join('/') }),
    name: segments.slice(end).join('/') || undefined,
  };
}

export function mountUri(location: Location): vscode.Uri {
  return encode(MOUNT_SCHEME, location);
}

export function zipUri(location: Location): vscode.Uri {
  return encode(ZIP_SCHEME, location);
}

/** A place to offer for something that is made from an image. For one in a zip file, that is beside the zip file. */
export function beside(image: vscode.Uri, name: string): vscode.Uri {
  return sibling(image.scheme === ZIP_SCHEME ? decode(image).host : image, name);
}

const givenOut = new Set<string>();

export function textUri(location: Location, form: TextForm): vscode.Uri {
  const uri = encode(TEXT_SCHEME, location, `.${form}`);
  givenOut.add(uri.toString());
  return uri;
}

/** Whether an address came from `textUri`, and not from a user's typing. */
export function wasGivenOut(uri: vscode.Uri): boolean {
  return givenOut.has(uri.toString());
}

export function textFormOf(uri: vscode.Uri): TextForm | undefined {
  return uri.scheme === TEXT_SCHEME ? TEXT_FORMS.find((form) => uri.path.endsWith(`.${form}`)) : undefined;
}

/** What any URI stands for: a mounted file, the file behind a text, or else the host file itself. */
export function locate(uri: vscode.Uri): Location {
  if (uri.scheme === MOUNT_SCHEME) return decode(uri);
  if (uri.scheme !== TEXT_SCHEME) return { host: uri };
  const form = textFormOf(uri);
  if (!form) throw vscode.FileSystemError.FileNotFound(uri);
  return decode(uri.with({ path: uri.path.slice(0, -form.length - 1) }));
}

/** The URI that holds a location's bytes. */
export function bytesUri(location: Location): vscode.Uri {
  return location.name === undefined ? location.host : mountUri(location);
}

/** The file that a command is about: the one that its menu names, or else the active tab's. */
export function targetOf(argument: unknown): vscode.Uri | undefined {
  if (argument instanceof vscode.Uri) return argument;
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  return input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom ? input.uri : undefined;
}

export function sameUri(a: vscode.Uri, b: vscode.Uri): boolean {
  return a.toString() === b.toString();
}
