import { runBack } from '../../../../core/workbench/debug/motion/back';
import { runOn } from '../../../../core/workbench/debug/motion/run';
import { Session } from '../../../../core/workbench/debug/session';
import { showingFrames } from '../../../../core/workbench/debug/trace/picture';
import { profile } from '../../../../core/workbench/debug/trace/profile';
import type { Work } from '../../../../core/workbench/debug/types';
import { filledBy } from '../../../../core/workbench/lab/filled-memory';
import { WholeRun } from '../../../../core/workbench/lab/whole-run';
import { assertNear, poweredOn } from '../../../support/workbench';

describe('long work', () => {
  const works: Record<string, (session: Session) => Work<unknown>> = {
    'a run': (session) => runOn(session, session.cycles + 400_000),
    'a run that shows its frames': (session) =>
      showingFrames(session, runOn(session, session.cycles + 60_000), () => {}),
    'a run backwards': runBack,
    'a profile': profile,
    'the log of the whole run': (session) => new WholeRun(session).catchUp(),
    'the search for filled memory': (session) => filledBy(session, { start: 0, length: 350_000 }),
  };

  for (const [title, work] of Object.entries(works))
    it(`gives its caller a turn after each piece of ${title}`, () => {
      const bench = poweredOn({ prompt: true });
      bench.run(400_000);
      assertNear([...work(bench.session)].length, 4.5, 0.5);
    });
});
