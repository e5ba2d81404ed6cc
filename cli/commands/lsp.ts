import type { Command } from 'commander';

export function registerLsp(_program: Command): void {}
