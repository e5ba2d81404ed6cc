import type { Command } from 'commander';
import { registerCheck } from './check';
import { registerCreate } from './create';
import { registerDiff } from './diff';
import { registerDir } from './dir';
import { registerEntries } from './entries';
import { registerExtract } from './extract';
import { registerFiles } from './files';
import { registerSectors } from './sectors';
import { registerUndelete } from './undelete';

export function registerDisk(program: Command): void {
  program.commandsGroup('Disks:');
  for (const register of [
    registerDir,
    registerExtract,
    registerCreate,
    registerFiles,
    registerEntries,
    registerCheck,
    registerUndelete,
    registerDiff,
    registerSectors,
  ])
    register(program);
  program.commandsGroup('Code:');
}
