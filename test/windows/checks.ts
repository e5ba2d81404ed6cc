// Runs under Node for Windows, in a folder of its own, against the build. Prints a line for each check.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Library from '../../core';

const DIST = resolve(process.argv[2]);
const CLI = join(DIST, 'cli.js');
const SOURCE = '* = $0300\r\n!source "PARTS\\\\Led.asm"\r\nlda #LED\r\nsta $1c00\r\nrts\r\n';

function halftrack(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8' });
  assert.equal(status, 0, stderr);
  return stdout;
}

/** Either protocol: messages out, and a wait for the first that comes back and fits a pattern. */
function talkTo(command: string) {
  const child = spawn(process.execPath, [CLI, command]);
  let heard = '';
  child.stdout.on('data', (chunk) => (heard += chunk));
  return {
    send(message: object) {
      const json = JSON.stringify(message);
      child.stdin.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`);
    },
    async hear(pattern: RegExp) {
      for (let waited = 0; !pattern.test(heard) && waited < 60_000; waited += 50)
        await new Promise((done) => setTimeout(done, 50));
      assert.match(heard, pattern);
    },
    end: () => child.kill(),
  };
}

/** As VS Code spells it, with a small drive letter. */
const editorPath = (name: string) => resolve(name).replace(/^\w/, (letter) => letter.toLowerCase());

const CHECKS: Record<string, () => unknown> = {
  'is Windows': () => assert.equal(process.platform, 'win32'),
  'tokenises and assembles'() {
    halftrack('tokenize', 'hello.bas');
    halftrack('asm', 'drive.asm');
    assert.equal(readFileSync('drive.prg', 'hex'), '0003a9088d001c60');
  },
  'expands wildcards for host files, and not for those of a disk'() {
    halftrack('new', 'one.d64');
    halftrack('add', 'one.d64', '*.PRG');
    assert.match(halftrack('dir', 'one.d64'), /"DRIVE"[^]*"HELLO"/);
    halftrack('rm', '*.d64', 'd*');
    assert.doesNotMatch(halftrack('dir', 'one.d64'), /DRIVE/);
  },
  'runs a disk': () => assert.match(halftrack('run', '--disk', 'one.d64'), /HELLO/),
  'has the library'() {
    const { Disk } = createRequire(CLI)('./index.js') as typeof Library;
    assert.equal(Disk.open(readFileSync('one.d64')).entries.length, 1);
  },
  async 'has the language server'() {
    const { send, hear, end } = talkTo('lsp');
    const uri = pathToFileURL(editorPath('drive.asm')).href.replace(/(?<=\/\w):/, '%3A');
    send({ jsonrpc: '2.0', id: 1, method: 'initialize', params: { processId: null, rootUri: null, capabilities: {} } });
    send({
      jsonrpc: '2.0',
      method: 'textDocument/didOpen',
      params: { textDocument: { uri, languageId: 'halftrack-asm', version: 1, text: SOURCE } },
    });
    await hear(/"diagnostics":\[\]/).finally(end);
  },
  async 'has the debugger'() {
    const { send, hear, end } = talkTo('dap');
    const request = (command: string, args: object = {}) => send({ seq: 1, type: 'request', command, arguments: args });
    request('initialize', { adapterID: 'halftrack', pathFormat: 'path', supportsMemoryEvent: true });
    request('launch', { program: resolve('drive.asm') });
    request('setBreakpoints', { source: { path: editorPath('DRIVE.ASM') }, breakpoints: [{ line: 4 }] });
    request('configurationDone');
    await hear(/"reason":"breakpoint"/).finally(end);
  },
};

async function main() {
  mkdirSync('parts');
  writeFileSync('parts/led.asm', 'LED = 8\r\n');
  writeFileSync('drive.asm', SOURCE);
  writeFileSync('hello.bas', '10 print "hello"\r\n');
  for (const [name, check] of Object.entries(CHECKS)) {
    const failure = await (async () => void (await check()))().catch((error: Error) => error.message);
    console.log(JSON.stringify({ name, failure }));
  }
}

void main();
