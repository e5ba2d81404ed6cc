// The requests that the protocol does not have. core/workbench/debug/requests.ts gives their types.
import { HalftrackError } from '../../core/errors';
import { screenRows } from '../../core/machine/c64/screen';
import { frameAsPng } from '../../core/machine/c64/vic/painter';
import { holdKeys, pressKey, typeText } from '../../core/workbench/debug/keys';
import { goToCycle, goToLastWrite } from '../../core/workbench/debug/motion/back';
import { uploadedCode } from '../../core/workbench/debug/source/listings';
import { locate } from '../../core/workbench/debug/state/expressions';
import { driveState } from '../../core/workbench/debug/trace/drive-state';
import { pictureOf } from '../../core/workbench/debug/trace/picture';
import { profile, profileReport } from '../../core/workbench/debug/trace/profile';
import { timeline } from '../../core/workbench/debug/trace/timeline';
import { toVcd } from '../../core/workbench/debug/trace/vcd';
import { sideOf } from '../../core/workbench/debug/types';
import type { CustomHandlers } from '../launch';
import { driveInFocus, readReference, threadOfFrame } from '../references';
import { LAB_REQUESTS } from './lab';

export const CUSTOM_REQUESTS: CustomHandlers = {
  ...LAB_REQUESTS,
  'halftrack/driveState': ({ session, runner }, { device }) => ({
    ...driveState(session, device),
    running: runner.running,
  }),
  'halftrack/timeline': ({ session }, { from, to, device }) => timeline(session, from, to, device),
  'halftrack/vcd': ({ session }, { from, to }) => ({ text: toVcd(timeline(session, from, to)) }),
  'halftrack/goToCycle'(launch, { side, cycle }) {
    if (!launch.session.sides.includes(side) || !Number.isFinite(cycle))
      throw new HalftrackError('Give a side and a cycle.');
    launch.runner.halt();
    const stop = goToCycle(launch.session, side, cycle);
    launch.client.afterResponse(() => launch.stopped(stop));
    return {};
  },
  'halftrack/goToLastWrite'(launch, { memoryReference, expression = '', frameId }) {
    const { session } = launch;
    const side = sideOf(threadOfFrame(session, frameId));
    const location = memoryReference ? readReference(session, memoryReference) : locate(session, side, expression);
    launch.moveUnasked(goToLastWrite(session, { ...location, size: 1 }));
    return {};
  },
  async 'halftrack/profile'(launch) {
    const result = await launch.perform('Profiling the run', profile(launch.session));
    return { ...result, report: profileReport(result) };
  },
  'halftrack/uploadedCode': ({ session }, { device }) => ({
    text: uploadedCode(
      device === undefined ? driveInFocus(session) : session.processor(session.rig.unit(device).side),
      session.code,
    ),
  }),
  'halftrack/screen'({ session: { rig } }) {
    if (!rig.c64) throw new HalftrackError('There is no C64 in this session.', 'refused');
    return { rows: screenRows(rig.c64) };
  },
  'halftrack/screenshot': ({ session }) => ({
    png: Buffer.from(frameAsPng(pictureOf(session).whole)).toString('base64'),
  }),
  'halftrack/watchScreen'({ screen, runner, client }, { watching, warp = false }) {
    screen.watch(watching, warp);
    if (!runner.running) client.afterResponse(() => screen.stopped());
    return {};
  },
  'halftrack/reset'({ session, client }) {
    session.edit(() => session.rig.reset());
    client.afterResponse(() => client.invalidate());
    return {};
  },
  'halftrack/keys'({ session, screen }, { text, press, held }) {
    if (held) holdKeys(session, held);
    if (held?.length) screen.noteKey();
    if (text) typeText(session, text);
    if (press) pressKey(session, press);
    return {};
  },
  'halftrack/swapDisk'({ disks, client, session }, { disk, contents, writeProtect, device }) {
    disks.swap(session.rig.unit(device), disk, contents, writeProtect);
    client.afterResponse(() => client.invalidate());
    return {};
  },
  'halftrack/disk': ({ disks, session }, { format, device }) => disks.contents(session.rig.unit(device), format),
  'halftrack/paper'({ session: { rig } }) {
    if (!rig.printer) throw new HalftrackError('This session has no printer. Set "printer" to true.', 'refused');
    return { text: rig.printer.paper.text(), rows: rig.printer.paper.rows() };
  },
};
