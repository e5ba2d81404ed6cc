import type { Command } from 'commander';

export function registerDisk(_program: Command): void {}
