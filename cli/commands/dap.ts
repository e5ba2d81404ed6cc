import type { Command } from 'commander';

export function registerDap(program: Command): void {
  program
    .command('dap')
    .description('serve the Debug Adapter Protocol on standard input and output')
    .action(async () => void (await import('../../debug-adapter/main')));
}
