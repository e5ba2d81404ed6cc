import { HalftrackError } from '../../../errors';
import type { Session } from '../session';
import { compile, type Facts, type Formula } from '../state/expressions';
import type { ProbeSet, Verdict, Watcher } from '../probe-set';
import type { Location, SourceLine, Stop } from '../types';
import { HitCount } from './hit-count';

/** What any kind of breakpoint may add. */
export interface Rules {
  readonly condition?: string;
  readonly hitCondition?: string;
  /** Print this and run on. `{...}` holds an expression. */
  readonly logMessage?: string;
}

export abstract class Breakpoint implements Watcher {
  id = 0;
  place?: SourceLine;
  location?: Location;
  /** Why it may not do what its user expects. */
  warning?: string;
  private readonly condition?: Formula;
  private readonly hits?: HitCount;
  private readonly message?: (string | Formula)[];

  constructor(
    protected readonly session: Session,
    { condition, hitCondition, logMessage }: Rules,
    language: 'asm' | 'basic' = 'asm',
  ) {
    const formula = (text: string): Formula => compile(session, language, text);
    if (condition?.trim()) this.condition = formula(condition);
    if (hitCondition?.trim()) this.hits = new HitCount(hitCondition);
    if (logMessage) this.message = logMessage.split(/\{([^{}]+)\}/).map((part, i) => (i % 2 ? formula(part) : part));
  }

  abstract arm(probes: ProbeSet): void;

  /** The machine has reached this breakpoint. `facts` are further names for its expressions. */
  protected reached(stop: Stop, facts: Facts = {}): Verdict {
    const { session, hits, message } = this;
    const { thread } = stop;
    try {
      if (this.condition && !this.condition.holds(thread, facts)) return undefined;
      const { time } = session.processor(thread);
      if (hits && !(session.searching ? hits.recall(time) : hits.count(time))) return undefined;
      if (!message) return { ...stop, breakpointIds: [this.id] };
      const text = message.map((part) => (typeof part === 'string' ? part : part.text(thread, facts))).join('');
      session.print({ kind: 'log', text, place: this.place });
      return undefined;
    } catch (error) {
      if (!(error instanceof HalftrackError)) throw error;
      const text = `The breakpoint's expression failed: ${error.message}`;
      session.print({ kind: 'warning', text, place: this.place });
      return { ...stop, text, breakpointIds: [this.id] };
    }
  }
}
