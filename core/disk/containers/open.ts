// Whatever people download: an image, a set of Zipcode files, an archive of files, or a zip file of any of those.
import { HalftrackError } from '../../errors';
import { blankDisk } from '../blank';
import { Disk } from '../disk';
import { hasDosHeader } from '../dos/layout';
import { addFile, addFiles } from '../edit/files';
import { parseHostName } from '../files/host-files';
import { importFiles, readArchive } from '../files/import';
import { readFiles, type DiskFile } from '../files/read';
import { CONTAINERS, containerOfName, isArchive, isDiskName, isX64Name, type Container } from '../image/medium';
import { unwrap } from '../image/open';
import { geometryOfSize } from '../image/sector-dump';
import { isP00, isZip } from '../image/signatures';
import { MAX_ZIP_BYTES, readZip } from '../image/zip';
import { counted, someOf, within } from '../wording';
import { isLynx, readArk, readLynx } from './linked';
import { isZipcode, readZipcode } from './zipcode';

/** Files with no disk around them. */
export interface Archive {
  readonly container: Container;
  readonly files: readonly DiskFile[];
}

/** Gives another file of the same folder, or nothing if there is none. */
export type Siblings = (name: string) => Uint8Array | undefined;

/** An image or archive inside a zip file. */
export interface Member {
  readonly path: string;
  open(): Disk | Archive;
}

const D81_ENTRIES = 296;

const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export function isZipFile(bytes: Uint8Array): boolean {
  return isZip(bytes) && !geometryOfSize(bytes.length);
}

/** The images and archives in a zip file. If it has none, its loose programs are one archive, whose path is empty. */
export function zipMembers(zip: Uint8Array): Member[] {
  const all = readZip(zip);
  const disks = all.filter(({ path }) => isDiskName(path) && containerOfName(path) !== 'zip');
  const loose = all.filter(({ path }) => parseHostName(path).type ?? parseHostName(path).geos);
  if ((disks.length > 0 ? disks : loose).reduce((sum, { size }) => sum + size, 0) > MAX_ZIP_BYTES)
    throw new HalftrackError('The zip file unpacks to more than the limit of 256 MB.');
  if (disks.length === 0 && loose.length > 0) {
    const files = (): DiskFile[] => loose.flatMap(({ path, read }) => importFiles(nameOf(path), read()));
    return [{ path: '', open: () => ({ container: 'zipped-files', files: files() }) }];
  }
  return disks.map(({ path, read }) => {
    const folder = path.slice(0, -nameOf(path).length);
    const siblings: Siblings = (name) => all.find((each) => each.path === folder + name)?.read();
    const open = (): Disk | Archive => {
      const bytes = read();
      if (isZipFile(bytes)) throw new HalftrackError(`${path} is a zip file inside a zip file. Unpack it first.`);
      const found = within(path, () => openContainer(bytes, nameOf(path), siblings));
      if (!(found instanceof Disk)) return found;
      // A plain image's own warnings come back when it is read again.
      return Disk.outOf({ bytes: found.image, container: 'zip', warnings: found.container ? found.warnings : [] });
    };
    return { path, open };
  });
}

function onlyMember(zip: Uint8Array, fileName: string): Member {
  const members = zipMembers(zip);
  if (members.length === 1) return members[0];
  if (members.length === 0) throw new HalftrackError('The zip file holds no disk image and no Commodore file.');
  const paths = someOf(members.map(({ path }) => path));
  throw new HalftrackError(`The zip file holds ${paths}. Name one, as in ${fileName}/${members[0].path}.`);
}

/** Opens an image or an archive. `siblings` is needed for a Zipcode set, which `fileName` names by its `1!` file. */
export function openContainer(file: Uint8Array, fileName = '', siblings: Siblings = () => undefined): Disk | Archive {
  // An archive can have an image's size by chance, and an image that came out of one may still go by its name.
  const geometry = geometryOfSize(file.length);
  if (geometry && (!isArchive(containerOfName(fileName)) || hasDosHeader(file, geometry)))
    return Disk.open(file, fileName);
  const { bytes } = unwrap(file);
  const named = containerOfName(fileName);
  if (isZipFile(bytes)) return onlyMember(bytes, fileName).open();
  if (isZipcode(fileName, bytes))
    return Disk.outOf(readZipcode(fileName, (name) => (name === fileName ? bytes : siblings(name))));
  const files = readArchive(fileName.replace(/\.gz$/i, ''), bytes);
  if (files) return { container: isP00(bytes) ? 'p00' : 't64', files };
  if (isLynx(bytes, named === 'lynx')) return { container: 'lynx', files: readLynx(bytes) };
  if (named === 'ark') return { container: 'ark', files: readArk(bytes) };
  try {
    return Disk.open(file, fileName);
  } catch (error) {
    if (!named || !(error instanceof HalftrackError) || !error.message.startsWith('Not a disk image')) throw error;
    throw new HalftrackError(`It is not the ${CONTAINERS[named]} that its name says: it does not start as one does.`);
  }
}

/** Everything that is listed, ready for `addFiles`. */
export function filesIn(source: Disk | Archive): readonly DiskFile[] {
  if (!(source instanceof Disk)) return source.files;
  return readFiles(
    source,
    source.entries.map(({ slot }) => slot),
  );
}

/** An archive's files on a D64, or if they are too many, as many as fit on a D81. */
export function asDisk(source: Disk | Archive): Disk {
  if (source instanceof Disk) return source;
  const { container, files } = source;
  const options = { ifExists: 'duplicate' } as const;
  let disk = blankDisk({ name: '' });
  try {
    const edit = addFiles(disk, files, options);
    return Disk.outOf({ bytes: disk.apply(edit).bytes, container, warnings: edit.warnings });
  } catch (error) {
    if (!(error instanceof HalftrackError)) throw error;
  }
  disk = blankDisk({ format: 'd81', name: '' });
  const warnings: string[] = [];
  for (const file of files.slice(0, D81_ENTRIES)) {
    try {
      const edit = addFile(disk, file, options);
      disk = disk.apply(edit);
      warnings.push(...edit.warnings);
    } catch (error) {
      if (!(error instanceof HalftrackError)) throw error;
    }
  }
  const left = counted(files.length - disk.entries.length, 'file');
  if (disk.entries.length < files.length)
    warnings.push(`Left out: ${left} that no disk can hold. \`halftrack extract\` gives all.`);
  return Disk.outOf({ bytes: disk.bytes, container, warnings });
}

/**
 * The files to add for a host file that is a Lynx, ARK, Zipcode set, X64, NIB, P64 or zip file. Nothing for any other,
 * or for one whose extension is a file type.
 */
export function unpackForAdding(fileName: string, bytes: Uint8Array, siblings?: Siblings): DiskFile[] | undefined {
  const named = containerOfName(fileName);
  if (parseHostName(fileName).type || named === 't64' || named === 'p00') return undefined;
  if (named === 'zipcode' ? !isZipcode(fileName, bytes) : !named && !isX64Name(fileName)) return undefined;
  const sources =
    isZipFile(bytes) && zipMembers(bytes).length > 1
      ? zipMembers(bytes).map(({ open }) => open())
      : [openContainer(bytes, fileName, siblings)];
  return sources.flatMap(filesIn);
}
