// Assembles firmware/dos into core/machine/firmware/built-in.generated.ts.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { inRoot } from '../paths';

const pack = (data: Uint8Array | string): string => deflateRawSync(data, { level: 9 }).toString('base64');

export function generate(): void {
  const out = join(mkdtempSync(join(tmpdir(), 'dos-')), 'dos');
  execFileSync('acme', ['-f', 'plain', '-o', out, '-l', `${out}.sym`, 'dos.asm'], { cwd: inRoot('firmware', 'dos') });
  const labels = [...readFileSync(`${out}.sym`, 'utf8').matchAll(/^\s*([a-z]\w+)\s*= \$([c-f]\w{3})\b/gm)]
    .map(([, name, address]) => ({ name, address: parseInt(address, 16), description: '' }))
    .sort((a, b) => a.address - b.address);
  const at = (name: string): number[] => labels.filter((label) => label.name === name).map(({ address }) => address);
  const hooks = {
    userCommand: at('call_user_code'),
    jobCode: at('enter_job_code'),
    error: at('report_error'),
    jobEnd: at('end_job'),
    memoryRead: at('read_memory'),
  };
  writeFileSync(
    inRoot('core', 'machine', 'firmware', 'built-in.generated.ts'),
    `export const CODE: string = '${pack(readFileSync(out))}';\n` +
      `export const ANNOTATIONS: string = '${pack(JSON.stringify({ labels, hooks }))}';\n`,
  );
}
