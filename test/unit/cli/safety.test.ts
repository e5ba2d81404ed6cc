import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { Disk } from '../../../core';
import { saveFile } from '../../../platform/files';
import { CLI, halftrack } from '../../support/cli';
import { project, Talk } from '../../support/dap';
import { diskOf, file, namesOn, pattern } from '../../support/disk/samples';
import { startServer } from '../../support/lsp';

const OLD = diskOf([file('old', 500)]).bytes;
const onPosix = process.platform === 'win32' ? it.skip : it;

/** Loaded before the command: makes its file operation number `AT` fail, or kills it in the middle of it. */
const SABOTEUR = `const fs = require('node:fs');
let count = 0;
for (const name of ['openSync', 'writeFileSync', 'fsyncSync', 'renameSync', 'closeSync']) {
  const real = fs[name];
  fs[name] = (...args) => {
    if (name === 'openSync' && args[1] === 'wx') count ||= 1;
    if (count === 0 || count++ !== Number(process.env.AT)) return real(...args);
    if (name === 'writeFileSync') real(args[0], args[1].subarray(0, 90000));
    if (process.env.HOW === 'kill') process.kill(process.pid, 'SIGKILL');
    throw Object.assign(new Error(), { code: process.env.HOW });
  };
}`;

function addUnder(how: string, at: number) {
  const cwd = project({ 'a.d64': OLD, 'new.prg': pattern(40_000), 'saboteur.cjs': SABOTEUR });
  const env = { ...process.env, HOW: how, AT: String(at) };
  const result = spawnSync(process.execPath, ['-r', './saboteur.cjs', CLI, 'add', 'a.d64', 'new.prg'], {
    cwd,
    env,
    encoding: 'utf8',
  });
  return { ...result, image: fs.readFileSync(join(cwd, 'a.d64')), files: fs.readdirSync(cwd) };
}

describe('nothing is lost', () => {
  it('when a save is killed at any step', () => {
    const whole = addUnder('kill', 99).image;
    const killed = [1, 2, 3, 4, 5, 6, 7].map((at) => addUnder('kill', at));
    assert.ok(killed.every(({ status, image }) => status !== 0 && (image.equals(OLD) || image.equals(whole))));
    assert.deepEqual(namesOn(Disk.open(whole)), ['old', 'new']);
  });

  it('when the volume is full', () => {
    const { status, stderr, image, files } = addUnder('ENOSPC', 2);
    assert.match(stderr, /volume is full/);
    assert.deepEqual([status, image.equals(OLD), files.length], [1, true, 3]);
  });

  onPosix('when the system cuts a write short', () => {
    const cwd = project({ 'a.d64': OLD, 'new.prg': pattern(9) });
    const script = `trap '' XFSZ; ulimit -f 100; exec "$0" "$1" add a.d64 new.prg`;
    assert.equal(spawnSync('sh', ['-c', script, process.execPath, CLI], { cwd }).status, 1);
    assert.ok(fs.readFileSync(join(cwd, 'a.d64')).equals(OLD));
  });

  it('when the file is read-only, its folder has gone, or another program has changed it', () => {
    const path = join(project({ 'a.d64': OLD }), 'a.d64');
    assert.throws(() => saveFile(path, 'new', { expected: pattern(5) }), /another program/);
    assert.throws(() => saveFile(join(path, '..', 'gone', 'a.d64'), 'new'), /no such file or folder/);
    fs.chmodSync(path, 0o444);
    assert.throws(() => saveFile(path, 'new'), /read-only/);
    assert.ok(fs.readFileSync(path).equals(OLD));
  });

  onPosix('of a symbolic link or of permissions', () => {
    const cwd = project({ 'real.d64': OLD });
    fs.chmodSync(join(cwd, 'real.d64'), 0o640);
    fs.symlinkSync('real.d64', join(cwd, 'link.d64'));
    assert.equal(halftrack(['rm', 'link.d64', 'old'], { cwd }).status, 0);
    assert.ok(fs.lstatSync(join(cwd, 'link.d64')).isSymbolicLink());
    assert.equal(fs.statSync(join(cwd, 'real.d64')).mode & 0o777, 0o640);
    assert.deepEqual(namesOn(Disk.open(fs.readFileSync(join(cwd, 'real.d64')))), []);
  });

  it('when the debugger keeps its writes to an image that has changed meanwhile', async () => {
    const folder = project({ 'a.d64': OLD, 'a.bas': '10 open 15,8,15,"s:old":close 15\n20 end' });
    const talk = await Talk.launch(folder, { host: 'a.bas', disk: 'a.d64', keepWrites: true });
    const theirs = diskOf([file('theirs', 5)]).bytes;
    fs.writeFileSync(join(folder, 'a.d64'), theirs);
    await talk.start();
    await talk.client.stop();
    assert.ok(fs.readFileSync(join(folder, 'a.d64')).equals(theirs));
    assert.deepEqual(namesOn(Disk.open(fs.readFileSync(join(folder, 'a-written.d64')))), []);
  });
});

describe('no process is left behind', () => {
  it('by a debug adapter whose client goes away while code spins', async () => {
    const cwd = project({ 'a.asm': '* = $0300\n jmp *\n' });
    const child = spawn(process.execPath, [CLI, 'dap'], { cwd });
    ['initialize', 'launch', 'configurationDone'].forEach((command, seq) => {
      const json = JSON.stringify({ seq, type: 'request', command, arguments: { program: 'a.asm' } });
      child.stdin.write(`Content-Length: ${json.length}\r\n\r\n${json}`);
    });
    for await (const chunk of child.stdout.iterator({ destroyOnReturn: false }))
      if (String(chunk).includes('halftrack/changed')) break;
    child.stdout.resume();
    child.stdin.end();
    assert.deepEqual(await once(child, 'exit'), [0, null]);
  });

  it('by a language server whose client goes away', async () => {
    const [, signal] = await (await startServer(project())).stop();
    assert.equal(signal, null);
  });
});
