import { extname } from 'node:path';
import { HalftrackError } from '../../core/errors';
import { saveFile } from '../../platform/files';
import { isSameFile } from './disk/create';

/** Saves what was made from a source, by default beside it as a .prg. */
export function saveOutput(source: string, output: string | undefined, data: Uint8Array | string): void {
  const path = output ?? `${source.slice(0, source.length - extname(source).length)}.prg`;
  if (isSameFile(source, path))
    throw new HalftrackError(`The output would replace ${source}. Name another with -o.`, 'refused');
  saveFile(path, data);
}
