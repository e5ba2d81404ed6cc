import type { Command } from 'commander';
import { registerCheck } from './check';
import { registerContents } from './contents';
import { registerCreate } from './create';
import { registerDiff } from './diff';
import { registerDir } from './dir';
import { registerEntries } from './entries';
import { registerExtract } from './extract';
import { registerFiles } from './files';
import { registerFind } from './find';
import { registerRescue } from './rescue';
import { registerSectors } from './sectors';
import { registerUndelete } from './undelete';

export function registerDisk(program: Command): void {
  program.commandsGroup('Disks:');
  for (const register of [
    registerDir,
    registerContents,
    registerExtract,
    registerCreate,
    registerFiles,
    registerEntries,
    registerCheck,
    registerUndelete,
    registerRescue,
    registerDiff,
    registerFind,
    registerSectors,
  ])
    register(program);
  program.commandsGroup('Code:');
}
