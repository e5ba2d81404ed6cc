// No shell on Windows expands `*.prg`, so there the command does.
import { readdirSync } from 'node:fs';
import type { Command } from 'commander';
import { baseName, folderOf } from '../core/asm/paths';

/** The arguments that name files of this computer. Others, such as patterns for a disk's files, stay as they are. */
const HOST_FILES = /^(file|image)/;

/** A pattern that nothing matches is left as it is, as a Unix shell leaves it. */
export function expandWildcards(argument: string): string[] {
  const [folder, name] = [folderOf(argument), baseName(argument)];
  if (!/[*?]/.test(name)) return [argument];
  const source = name
    .replace(/[.+^${}()|[\]]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  const pattern = new RegExp(`^${source}$`, 'i');
  try {
    const found = readdirSync(folder || '.').filter((each) => pattern.test(each));
    return found.length > 0 ? found.sort().map((each) => folder + each) : [argument];
  } catch {
    return [argument];
  }
}

export function expandHostFiles(command: Command): void {
  command.registeredArguments.forEach((argument, index) => {
    const given: unknown = command.processedArgs[index];
    if (Array.isArray(given) && HOST_FILES.test(argument.name()))
      command.processedArgs[index] = given.flatMap(expandWildcards);
    else if (typeof given === 'string' && HOST_FILES.test(argument.name()) && expandWildcards(given).length === 1)
      [command.processedArgs[index]] = expandWildcards(given);
  });
}
