import type { Command } from 'commander';

export function registerLsp(program: Command): void {
  program
    .command('lsp')
    .description('serve the Language Server Protocol on standard input and output')
    .option('--stdio', 'what it does anyway; many editors pass this')
    .option('--clientProcessId <id>', 'end when this process does')
    .action(async () => (await import('../../language-server/server')).serve());
}
