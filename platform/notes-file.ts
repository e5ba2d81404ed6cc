// The file beside a disk that keeps a user's labels and comments.
import { within } from '../core/disk/wording';
import { decodeText } from '../core/text';
import { parseNotes, type Note } from '../core/workbench/debug/source/notes';
import type { LaunchFiles } from './launch-files';

export function notesPath(
  { labels, disk, host, program }: Partial<Record<'labels' | 'disk' | 'host' | 'program', string>>,
  files: LaunchFiles,
): string | undefined {
  const beside = disk || host || program;
  return labels ? files.locate(labels) : beside && `${files.locate(beside)}.labels.json`;
}

export function readNotes(path: string | undefined, files: LaunchFiles): Note[] {
  return path && files.has(path) ? within(path, () => parseNotes(decodeText(files.read(path)))) : [];
}
