import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assemble, Debugger, Disk, stress, type RunReport, type StressRun } from '../../../core';
import { ActivityLog } from '../../../core/workbench/lab/activity';
import { buildManifest } from '../../../platform/master';
import { halftrack, ROOT } from '../../support/cli';
import { project, Talk } from '../../support/dap';
import { chainOn, dataOn, diskOf } from '../../support/disk/samples';
import { exampleWith, FAULTS } from '../../support/planted';

const image = readFileSync(join(ROOT, 'examples/fastloader/disk.d64'));
const code = (...lines: string[]) => assemble('a.asm', () => new TextEncoder().encode(lines.join('\n')));

describe("a run's loads", () => {
  it('are those of the files, agree with --sectors, and have times that add up', () => {
    const cwd = project({ 'a.d64': image });
    const { status, stdout } = halftrack('run --disk a.d64 --sectors --report r.json --loads out'.split(' '), { cwd });
    const { loads } = JSON.parse(readFileSync(join(cwd, 'r.json'), 'utf8')) as RunReport;
    const listed = loads.flatMap(({ sectors }) => sectors.map(({ track, sector }) => `read ${track}/${sector}\n`));
    assert.deepEqual([status, listed.join(''), loads.length], [0, stdout, 2]);
    for (const { times, length } of loads)
      assert.equal(
        Object.values(times).reduce((sum, time) => sum + time),
        length,
      );
    const disk = Disk.open(image);
    const [, fast] = loads;
    assert.deepEqual(
      fast.sectors.slice(-33).map(({ track, sector }) => ({ track, sector })),
      chainOn(disk, 'payload'),
    );
    assert.deepEqual([fast.blocks, fast.readTwice, fast.memory], [34, 0, [{ start: 0x2000, end: 0x4000 }]]);
    // Each byte takes the drive's loop of 145 cycles, and a block passes the head in 8.5 ms.
    assert.ok(
      Math.abs(fast.times.sending / (8194 * 145) - 1) < 0.1 && fast.times.reading > 34 * 8500,
      JSON.stringify(fast.times),
    );
    assert.deepEqual(new Uint8Array(readFileSync(join(cwd, 'out', 'load-2-2000.prg'))), dataOn(disk, 'payload'));
  });

  it('count the turns that are lost and the blocks that are read again', () => {
    const program = code(
      '*=$0500',
      'ldx #4',
      '- lda #18',
      'sta 6',
      'lda #5',
      'sta 7',
      'lda #$80',
      'sta 0',
      '-- lda 0',
      'bmi --',
      'dex',
      'bne -',
      'rts',
    );
    const machine = new Debugger({ image, program });
    machine.run();
    const { blocks, readTwice, times } = machine.report().loads.at(-1)!;
    assert.deepEqual([blocks, readTwice], [1, 3]);
    assert.ok(times.waitingForSector > 3 * 150_000, JSON.stringify(times));
    const slow = new Debugger({
      image: readFileSync(
        join(exampleWith([['disk.json', '"name": "payload"', '"name": "payload", "interleave": 3']]), 'disk.d64'),
      ),
    });
    slow.run();
    assert.ok(slow.report().loads[1].times.waitingForSector > 33 * 120_000);
  });

  it('tell waiting for the C64 from waiting for a sector', () => {
    const log = new ActivityLog();
    log.stepped(1000);
    log.tookByte(9000, false);
    log.tookByte(20_000, true);
    [30_000, 39_990].forEach((time) => log.polled(time));
    [40_000, 40_500].forEach((time) => log.edge(time, true));
    log.tookByte(60_000, false);
    assert.deepEqual(
      log.until(70_000).map(({ from, activity }) => `${from} ${activity}`),
      [
        '0 waitingForC64',
        '1000 stepping',
        '9000 waitingForSector',
        '20000 reading',
        '30000 waitingForC64',
        '40000 sending',
        '40500 waitingForSector',
      ],
    );
  });

  it('are in the strip, which forgets a future that has been dropped', async () => {
    const talk = await Talk.launch(project({}, 'examples/fastloader'), { host: 'host.asm', disk: 'disk.d64' });
    await talk.breakAt('host.asm', 'jsr verify');
    await talk.start();
    await talk.request('halftrack/report');
    const strip = await talk.request('halftrack/strip', { from: 0, to: 20e6 });
    assert.deepEqual(
      [strip.loads.at(-1).blocks, strip.steps.at(-1).track, strip.motor.at(-1).on, strip.pictures.length > 3],
      [34, 16, true, true],
    );
    await talk.go('halftrack/goToCycle', { side: 'drive', cycle: strip.sectors.at(-10).time - 50_000 });
    await talk.evaluate('X = X', 'repl');
    assert.equal((await talk.request('halftrack/report')).loads.at(-1).blocks, 24);
    await talk.client.stop();
  });
});

describe('code with no source', () => {
  const prg = code(
    ...[
      '*=$0500',
      'lda #7',
      'sta $80',
      '- dec $80',
      'bne -',
      'jsr sub',
      'lda table',
      'bne end',
      'table !byte $a9, 1, $8d, 0, 3, 0, 0',
    ],
    ...['end rts', 'sub ldx #200', '- dex', 'bne -', 'lda #0', 'sta $f9', 'lda #18', 'sta 6', 'jmp $d586'],
  ).prg;
  const ran = (options = {}) => {
    const machine = new Debugger({ image, program: { prg }, ...options });
    machine.run();
    return machine;
  };

  it('is listed with data as data, ROM calls by name, and no DOS name on its own variable', () => {
    const listing = ran().listing();
    assert.match(listing, /dec \$80[^]*!byte \$A9, \$01, \$8D[^]*sta job_0_track[^]*jmp read_buffer/);
    assert.deepEqual(code(listing).prg.subarray(0x202, 0x200 + prg.length), prg.subarray(2));
  });

  it('is profiled by address and by routine', () => {
    const { addresses, routines } = ran().profile();
    assert.deepEqual(
      addresses.slice(0, 2).map(({ name, count, cycles }) => [name, count, cycles]),
      [
        ['bne $051A', 200, 599],
        ['dex', 200, 400],
      ],
    );
    assert.deepEqual(
      routines.map(({ address, count }) => [address, count]),
      [
        [0x518, 1],
        [0x500, 1],
      ],
    );
  });

  it("keeps a user's labels and comments, and finds them again where the code has moved", () => {
    const machine = ran();
    const notes = machine.annotate(0x518, { label: 'delay', comment: 'Waits a millisecond.' });
    assert.match(machine.listing(), /jsr delay[^]*\ndelay\n; Waits a millisecond\.\n +ldx #\$C8/);
    const moved = new Debugger({ image, notes, program: { bytes: prg.subarray(0x1a) }, loadAddress: 0x640 });
    moved.run();
    assert.equal(moved.evaluate('delay'), 0x640);
    assert.throws(() => machine.annotate(0x500, { label: 'no spaces' }), /A label has/);
  });

  it('has its labels in a file beside the disk, for the debugger and the command', async () => {
    const cwd = project({ 'a.d64': diskOf([]).bytes, 'a.prg': prg });
    const talk = await Talk.launch(cwd, { disk: 'a.d64', program: 'a.prg', stopOnEntry: true });
    await talk.start();
    await talk.request('halftrack/annotate', { expression: '$0500', label: 'begin' });
    assert.equal((await talk.frames())[0].name, 'begin');
    await talk.client.stop();
    halftrack('run --disk a.d64 --program a.prg --listing a.asm --profile p.txt'.split(' '), { cwd });
    assert.match(readFileSync(join(cwd, 'a.asm'), 'utf8'), /\nbegin\n/);
    assert.match(readFileSync(join(cwd, 'p.txt'), 'utf8'), /\$0500 +begin/);
    writeFileSync(join(cwd, 'a.d64.labels.json'), '{');
    assert.match(
      halftrack('run --disk a.d64 --program a.prg'.split(' '), { cwd }).stderr,
      /labels\.json: This is not JSON/,
    );
  });
});

describe('stress', () => {
  const failures = (runs: StressRun[]) =>
    runs.filter(({ passed }) => !passed).map(({ title, conditions }) => `${title} ${conditions.video}`);
  const run = (cwd: string, ...args: string[]) => {
    const { status, stdout } = halftrack(
      ['stress', '--host', 'host.asm', '--disk', 'disk.d64', '--json', '--phases', '1', ...args],
      { cwd },
    );
    return { status, runs: JSON.parse(stdout).runs as StressRun[] };
  };

  it('finds a loader that fails on a slow disk, and passes it on every other machine', () => {
    const { status, runs } = run(exampleWith(FAULTS.speed), '--rpms', '290,310', '--video', 'pal');
    assert.deepEqual([status, failures(runs)], [1, ['290 rpm pal']]);
    assert.ok(runs[0].margin! > 1 && runs[0].margin! < 8 && runs[0].loadTime > 3e6, JSON.stringify(runs[0]));
  });

  it('finds one that steps too fast', () => {
    assert.deepEqual(failures(run(exampleWith(FAULTS.stepping), '--rpms', '300', '--video', 'pal').runs), [
      'a slow head pal',
    ]);
  });

  it('finds one that fails on NTSC by its loads alone, at the first sector that does not arrive', () => {
    const folder = exampleWith([...FAULTS.video, ['host.asm', 'sta EXIT_CODE', 'jmp *']]);
    const disk = readFileSync(join(folder, 'disk.d64'));
    const runs: StressRun[] = [];
    assert.throws(
      () => stress({ image: disk, cycles: 10_000_000 }, (each) => assert.ok(runs.push(each) < 2, 'enough')),
      /enough/,
    );
    assert.deepEqual(failures(runs), ['nominal ntsc']);
    const machine = new Debugger({ image: disk, video: 'ntsc' });
    machine.run(runs[1].partsAt! / 1000 + 100);
    const { track, sector } = machine.report().loads[1].sectors.find(({ time }) => time === runs[1].partsAt)!;
    assert.equal(runs[1].reason.split('.')[0], `Sector ${track}/${sector} did not arrive whole in the C64`);
  });

  it('refuses conditions that no drive has', () => {
    assert.throws(() => new Debugger({ image, lineDelay: 3 }), /line delay must be from 0.05 to 0.95 µs, not 3/);
    assert.match(
      halftrack(['stress', '--disk', 'a.d64', '--rpms', '3000'], { cwd: project({ 'a.d64': image }) }).stderr,
      /speed must be/,
    );
  });
});

describe('tune', () => {
  it('shortens a badly laid load by a quarter, and no other interleave beats what it proposes', function () {
    this.timeout(600_000);
    const cwd = exampleWith([['disk.json', '"name": "payload"', '"name": "payload", "interleave": 6, "track": 2']]);
    const { before, after } = JSON.parse(halftrack(['tune', 'disk.json', '--write', '--json'], { cwd }).stdout);
    const manifest = JSON.parse(readFileSync(join(cwd, 'disk.json'), 'utf8'));
    const timeWith = (interleave: number) => {
      writeFileSync(
        join(cwd, 'try.json'),
        JSON.stringify({ ...manifest, files: [manifest.files[0], { ...manifest.files[1], interleave }] }),
      );
      const machine = new Debugger({ image: buildManifest(join(cwd, 'try.json')).disk.bytes });
      assert.equal(machine.run().exitCode, 0);
      return machine.cycles;
    };
    const times = Array.from({ length: 20 }, (_, at) => timeWith(at + 1));
    assert.ok(after <= before * 0.75, `${before} to ${after}`);
    assert.equal(times.indexOf(Math.min(...times)) + 1, manifest.files[1].interleave ?? 10);
  });
});
