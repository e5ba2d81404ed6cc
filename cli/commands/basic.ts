import type { Command } from 'commander';

export function registerBasic(_program: Command): void {}
