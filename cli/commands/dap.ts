import type { Command } from 'commander';
import { Adapter } from '../../debug-adapter/adapter';

export function registerDap(program: Command): void {
  program
    .command('dap')
    .description('serve the Debug Adapter Protocol on standard input and output')
    .action(() => new Adapter().start(process.stdin, process.stdout));
}
