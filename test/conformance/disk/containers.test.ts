import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Disk, readFile, unpackDisk, type Archive } from '../../../core';
import { sameBytes } from '../../../core/bytes';
import { blocksOf } from '../../../core/disk/dos/parts';
import { encodeGcr } from '../../../core/disk/gcr/code';
import { openImage, openSource } from '../../../platform/images';
import { buildManifest } from '../../../platform/master';
import { scratchFolder } from '../../support/cli';
import { project } from '../../support/dap';
import { publicImages } from '../../support/disk/tools';
import { describeWith } from '../../support/outside';

describeWith('unpacked public images', ['HALFTRACK_SHARED', 'HALFTRACK_IMAGES'], (shared, folder) => {
  it('build the same bytes, and an edited listing changes only its file', () => {
    const tally = { disks: 0, edited: 0, full: 0 };
    for (const name of publicImages(shared).filter((each) => /\.d(64|71|81)$/.test(each))) {
      const disk = openImage(join(folder, name));
      const { files, manifest } = unpackDisk(disk);
      const cwd = project(Object.fromEntries(files));
      const build = () => buildManifest(join(cwd, 'disk.json')).disk;
      assert.ok(sameBytes(build().bytes, readFileSync(join(folder, name))), name);
      tally.disks++;
      const item = manifest.files?.find((each) => 'source' in each && each.source.endsWith('.bas'));
      if (!item || !('source' in item)) continue;
      const remarks = `0 rem ${'x'.repeat(150)}\n1 rem ${'x'.repeat(150)}\n`;
      writeFileSync(
        join(cwd, item.source),
        remarks + (files.get(item.source) as string).replace(/^(;@(?!dialect)|[01] ).*\n/gm, ''),
      );
      let built: Disk;
      try {
        built = build();
      } catch (error) {
        assert.match(`${error}`, /The disk is full/, name);
        tally.full++;
        continue;
      }
      const start = item.chain!.split(/[ ,]/)[0];
      const edited = built.entries.filter((entry) => `${entry.start.track}/${entry.start.sector}` === start);
      const own = [...blocksOf(built, edited[0]), ...blocksOf(disk, disk.entry(edited[0].slot))];
      const allowed = new Set(
        [...own, ...edited.map(({ place }) => place.block), ...disk.layout.bamBlocks].map((block) =>
          disk.geometry.index(block),
        ),
      );
      const changed = disk.geometry.blocks.filter(
        (block, i) => !allowed.has(i) && !sameBytes(disk.sector(block), built.sector(block)),
      );
      assert.deepEqual(changed, [], name);
      for (const entry of disk.entries.filter((each) => !blocksOf(disk, each).some((block) => own.includes(block))))
        assert.ok(
          sameBytes(readFile(built, entry.slot).data, readFile(disk, entry.slot).data),
          `${name} #${entry.slot}`,
        );
      tally.edited++;
    }
    console.log(tally);
  });
});

// Any folder of Lynx and ARK archives, Zipcode sets, and NIBs and P64s beside a G64 of the same name.
describeWith('public containers', ['HALFTRACK_CONTAINERS'], (folder) => {
  const named = (pattern: RegExp) => {
    const all = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    const found = all.filter((path) => pattern.test(basename(path))).map((path) => join(folder, path));
    assert.ok(found.length > 0, `${folder} has no ${pattern}`);
    return found;
  };

  it('give every file that cbmconvert does', () => {
    for (const path of named(/\.(lnx|ark)$/i)) {
      const cwd = scratchFolder();
      spawnSync('cbmconvert', ['-N', /ark$/i.test(path) ? '-k' : '-l', path], { cwd });
      const theirs = readdirSync(cwd, { encoding: 'buffer' }).map((name) =>
        readFileSync(Buffer.concat([Buffer.from(`${cwd}/`), name])),
      );
      const { files } = openSource(path) as Archive;
      assert.ok(theirs.length > 0 && theirs.every((bytes) => files.some(({ data }) => bytes.equals(data))), path);
      if (theirs.length !== files.length)
        console.log(`${basename(path)}: ${files.length} files, cbmconvert ${theirs.length}`);
    }
  });

  it('give the disk that zip2disk does', () => {
    for (const path of named(/^1![^!]/)) {
      const image = join(scratchFolder(), 'a.d64');
      spawnSync('zip2disk', [basename(path).slice(2), image], { cwd: dirname(path) });
      assert.ok(readFileSync(image).equals(openImage(path).bytes), path);
    }
  });

  it('have the sectors of their G64', () => {
    for (const path of named(/\.(nib|p64)$/i)) {
      const [disk, twin] = [path, path.replace(/...$/, 'g64')].map((each) => openImage(each));
      assert.ok(sameBytes(disk.errors, twin.errors), path);
      for (const block of disk.geometry.blocks.filter((each) => !sameBytes(disk.sector(each), twin.sector(each)))) {
        // A disk may have been written to between two dumps. Then the NIB has the GCR of its own sector, checksum and all.
        const holds = (data: Uint8Array) => {
          const body = [7, ...data, data.reduce((sum, byte) => sum ^ byte), 0, 0];
          return readFileSync(path).includes(Buffer.from(encodeGcr(body).subarray(0, 322)));
        };
        assert.deepEqual([holds(disk.sector(block)), holds(twin.sector(block))], [true, false], path);
        console.log(`${basename(path)} has another ${block.track}/${block.sector} than its G64.`);
      }
    }
  });
});
