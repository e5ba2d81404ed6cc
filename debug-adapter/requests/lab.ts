// The requests about the whole run, and about code that has no source.
import { performance } from 'node:perf_hooks';
import { HalftrackError } from '../../core/errors';
import { notesAsText } from '../../core/workbench/debug/source/notes';
import { locate } from '../../core/workbench/debug/state/expressions';
import { filledAsPrg, filledBy } from '../../core/workbench/lab/filled-memory';
import { stripOf } from '../../core/workbench/lab/strip';
import { saveFile } from '../../platform/files';
import { notesPath } from '../../platform/notes-file';
import type { CustomHandlers } from '../launch';

/** How long one request for the strip may spend on running the past again: while the machine runs, and while it stands. */
const CATCH_UP_MS = { running: 30, stopped: 150 };

const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');

export const LAB_REQUESTS: CustomHandlers<
  'halftrack/strip' | 'halftrack/report' | 'halftrack/loaded' | 'halftrack/annotate'
> = {
  'halftrack/strip'({ run, runner }, { from, to, device }) {
    if (!Number.isFinite(to - from) || to <= from) throw new HalftrackError('Give two times, the earlier first.');
    const until = performance.now() + CATCH_UP_MS[runner.running ? 'running' : 'stopped'];
    for (const work = run.catchUp(); !work.next().done && performance.now() < until;);
    const strip = stripOf(run, from, to, device);
    return { ...strip, pictures: strip.pictures.map(({ time, png }) => ({ time, png: base64(png) })) };
  },
  async 'halftrack/report'(launch, { memory }) {
    const { run } = launch;
    if (memory) return launch.perform('Going through the run', run.report());
    await launch.perform('Going through the run', run.catchUp());
    return { length: run.end, loads: run.loads };
  },
  async 'halftrack/loaded'(launch, { from, to }) {
    const filled = await launch.perform(
      'Following the load',
      filledBy(launch.session, { start: from, length: to - from }),
    );
    return { ranges: filled.ranges.map((range) => ({ ...range, prg: base64(filledAsPrg(filled, range.start)) })) };
  },
  'halftrack/annotate'({ session, keys, files, client }, { path: listing, expression, label, comment }) {
    const { code } = session;
    const path = notesPath(keys, files);
    if (!path)
      throw new HalftrackError('Labels are kept beside a disk or a program, and this session has neither.', 'refused');
    const { side, address } = locate(
      session,
      listing === undefined ? undefined : code.sideListedIn(listing),
      expression,
    );
    code.annotate(side, address, { label, comment });
    const text = notesAsText(code.knowledge.notes);
    if (!keys.clientKeepsWrites) saveFile(path, text);
    client.afterResponse(() => client.invalidate());
    return { path, text };
  },
};
