import { Command, CommanderError } from 'commander';
import { HalftrackError, messageOf } from '../core/errors';
import { EXIT, warn } from './output';
import { expandHostFiles } from './wildcards';

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.badInput;
  warn(`halftrack: ${messageOf(error)}`);
  return error instanceof HalftrackError && error.kind === 'refused' ? EXIT.findings : EXIT.badInput;
}

/** Carries out the command line with these commands. */
export function runProgram(registers: readonly ((program: Command) => void)[]): void {
  // A reader such as `head` may close the pipe before the output ends.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    process.exit(error.code === 'EPIPE' ? process.exitCode : exitCodeFor(error));
  });
  const program = new Command('halftrack')
    .description('Commodore 1541 disks and the code that runs inside the drive')
    .version(process.env.HALFTRACK_VERSION ?? 'unbuilt')
    .exitOverride();
  for (const register of registers) register(program);
  if (process.platform === 'win32') program.hook('preAction', (_, command) => expandHostFiles(command));
  program.parseAsync().catch((error: unknown) => {
    process.exitCode = exitCodeFor(error);
  });
}
