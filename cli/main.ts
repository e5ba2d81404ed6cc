#!/usr/bin/env node
// Reading every command takes longer than listing a disk, and scripts list thousands, so `dir` has a bundle of its own.
void (process.argv[2] === 'dir' ? import('./cli-dir.js') : import('./cli-all.js'));
