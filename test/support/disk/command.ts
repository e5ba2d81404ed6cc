import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Disk } from '../../../core';
import { halftrack } from '../cli';
import { project } from '../dap';

/** A new folder with these files, in which to run the command. Arguments are split at spaces. */
export function commandIn(files: Record<string, string | Uint8Array>) {
  const cwd = project(files);
  const read = (name: string) => new Uint8Array(readFileSync(join(cwd, name)));
  function run(line: string, status = 0) {
    const result = halftrack(line.split(' '), { cwd });
    assert.equal(result.status, status, `${line}: ${result.stderr}`);
    return result;
  }
  return { cwd, run, read, saved: (name = 'a.d64') => Disk.open(read(name), name) };
}
