// Other people's sources. HALFTRACK_SOURCES is a folder of checkouts, each named as its repository is.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { is6502Source } from '../../../core/asm/foreign';
import { isAssemblySource } from '../../../platform/assemble';
import { isBasicSource, readBasic } from '../../../platform/basic';
import { halftrack, scratchFolder } from '../../support/cli';
import { lineWith, Talk } from '../../support/dap';
import { startServer } from '../../support/lsp';
import { describeWith } from '../../support/outside';

const filesUnder = (folder: string) => readdirSync(folder, { recursive: true, encoding: 'utf8' });

describeWith('public sources', ['HALFTRACK_SOURCES'], (sources) => {
  function copyOf(name: string) {
    const folder = scratchFolder();
    cpSync(join(sources, name), folder, { recursive: true });
    return folder;
  }

  async function stopsAt(folder: string, keys: object, file: string, text: string) {
    const talk = await Talk.launch(folder, keys);
    await talk.breakAt(file, text);
    const top = await talk.go('configurationDone');
    const { threads } = await talk.request('threads');
    await talk.client.stop();
    assert.equal(top?.line, lineWith(join(folder, file), text), talk.lines.join('\n'));
    assert.match(threads.find(({ id }: { id: number }) => id === talk.thread).name, /1541|drive/i);
  }

  it('are BASIC that can be tokenised, 97 times in 100', () => {
    const all = filesUnder(sources).filter(isBasicSource);
    const refused = all.filter((name) => {
      try {
        return !readBasic(join(sources, name), readFileSync(join(sources, name)));
      } catch {
        return true;
      }
    });
    console.log(`${all.length - refused.length} of ${all.length} listings`);
    assert.ok(refused.length <= all.length * 0.03, refused.join('\n'));
  });

  for (const name of ['c64loader', 'Krills-Fastloader', 'fastboot1541', 'SparkleCPP'])
    it(`show no errors in ${name}`, async () => {
      const folder = join(sources, name);
      const server = await startServer(folder);
      const problems: string[] = [];
      for (const file of filesUnder(folder).filter(
        (name) => isAssemblySource(name) && is6502Source(readFileSync(join(folder, name), 'latin1')),
      ))
        problems.push(
          ...(await server.open(file, readFileSync(join(folder, file), 'latin1'))).problems
            .slice(0, 1)
            .map((text) => `${file}:${text}`),
        );
      await server.stop();
      assert.deepEqual(problems, []);
    });

  it("stop in Covert Bitops' drive code, built by DASM", async () => {
    const cwd = join(copyOf('c64loader'), 'examples');
    execFileSync('dasm', ['test_unp.s', '-oa.prg', '-p3', '-la.lst', '-sa.sym'], { cwd });
    await stopsAt(cwd, { disk: 'examples.d64', symbols: ['a.lst', 'a.sym'] }, '../loaderinit.s', 'DrvLoad:   ');
  });

  it("stop in fastboot1541's drive code, built by ca65", async () => {
    const cwd = copyOf('fastboot1541');
    execFileSync('ca65', ['-g', 'start.s'], { cwd });
    execFileSync('ld65', ['-C', 'start.cfg', 'start.o', '-o', 'start.prg', '--dbgfile', 'start.dbg'], { cwd });
    halftrack(['new', 'a.d64'], { cwd });
    halftrack(['add', 'a.d64', 'start.prg'], { cwd });
    await stopsAt(cwd, { disk: 'a.d64', symbols: 'start.dbg' }, 'start.s', 'fast code is running');
  });

  describeWith('with Kick Assembler', ['HALFTRACK_KICKASS', 'HALFTRACK_IMAGES'], (jar, images) => {
    it("stop in Sparkle's drive code", async () => {
      const cwd = join(copyOf('SparkleCPP'), 'resources');
      execFileSync('java', ['-jar', jar, 'sd.asm', '-debugdump'], { cwd });
      await stopsAt(
        cwd,
        { disk: join(images, 'troughton__NoBounds-GP-Side1.d64'), symbols: 'sd.dbg' },
        'sd.asm',
        '//DDDDEEEE',
      );
    });
  });
});
