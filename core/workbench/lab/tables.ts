// Stress runs and tunings in words, for a terminal and for a page.
import type { StressCase, StressRun } from './stress';
import type { Layout, Tuning } from './tune';

export const inSeconds = (time: number): string => `${(time / 1e6).toFixed(2)} s`;

export const outcomeOf = ({ passed, skipped }: StressRun): string =>
  skipped ? 'skipped' : passed ? 'passed' : 'FAILED';

/** The cases' indexes, with a row for each title and a column for each video standard. */
export function stressGrid(cases: readonly StressCase[]): {
  videos: string[];
  rows: { title: string; cells: number[] }[];
} {
  const videos = [...new Set(cases.map(({ conditions }) => conditions.video))];
  const rows = [...new Set(cases.map(({ title }) => title))].map((title) => ({
    title,
    cells: videos.map((video) => cases.findIndex((each) => each.title === title && each.conditions.video === video)),
  }));
  return { videos: videos.map((video) => video.toUpperCase()), rows };
}

function columns(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('   ')
      .trimEnd(),
  );
}

export function stressTable(runs: readonly StressRun[]): string[] {
  const { videos, rows } = stressGrid(runs);
  const cell = (run?: StressRun): string =>
    run
      ? `${outcomeOf(run).padEnd(7)} ${inSeconds(run.loadTime).padStart(8)}${run.margin === undefined ? '' : ` ${run.margin.toFixed(1).padStart(5)} µs`}`
      : '';
  const failed = runs.filter(({ passed }) => !passed);
  return [
    ...columns([
      ['', ...videos],
      ...rows.map(({ title, cells }) => [title, ...cells.map((index) => cell(runs[index]))]),
    ]),
    '',
    ...failed.map(
      ({ title, conditions, reason, partsAt }) =>
        `${title}, ${conditions.video.toUpperCase()}, from cycle ${partsAt}: ${reason}`,
    ),
    `${failed.length} of ${runs.length} runs failed. Each shows the time of its loads, and its tightest margin on the bus.`,
  ];
}

const layoutText = ({ interleave, track, sector }: Layout): string =>
  [`interleave ${interleave ?? 'as the DOS'}`, track && `from ${track}${sector === undefined ? '' : `/${sector}`}`]
    .filter(Boolean)
    .join(', ');

export function tuningTable({ before, after, files }: Tuning): string[] {
  const rows = files.map((file) => [
    file.source,
    ...[file.before, file.after].flatMap((each) => [layoutText(each), inSeconds(each.time)]),
  ]);
  const gain = Math.round((1 - after / before) * 100);
  return [
    ...columns([['', 'before', '', 'after', ''], ...rows]),
    '',
    after < before
      ? `The loads take ${inSeconds(after)} in place of ${inSeconds(before)}, which is ${gain}% less.`
      : `The loads take ${inSeconds(before)}, and nothing that was tried is quicker.`,
  ];
}
