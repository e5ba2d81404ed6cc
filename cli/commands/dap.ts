import type { Command } from 'commander';

export function registerDap(_program: Command): void {}
