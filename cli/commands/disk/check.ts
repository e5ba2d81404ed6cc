import { Option, type Command } from 'commander';
import { hex } from '../../../core/bytes';
import { checkDisk, repairDisk, type Repair } from '../../../core/disk/check/check';
import { FINDING_CODES, type Finding, type FindingCode } from '../../../core/disk/check/finding';
import { blockText } from '../../../core/disk/geometry';
import { isImageName } from '../../../core/disk/image/medium';
import { counted } from '../../../core/disk/wording';
import { HalftrackError, messageOf } from '../../../core/errors';
import { filesAt, steadyMemory } from '../../../platform/collection';
import { openImage } from '../../../platform/images';
import { EXIT, print, warn } from '../../output';
import { outputTaken, printPatches, saveEdit, type EditOptions } from './editing';

interface CheckOptions extends EditOptions {
  json?: boolean;
  fix?: boolean;
  also?: FindingCode[];
  quiet?: boolean;
}

interface Report {
  readonly image: string;
  readonly status: number;
  /** What is left, after any repair that was saved. */
  readonly findings: readonly Finding[];
  readonly repair?: Repair;
  /** Why it could not be read or saved. */
  readonly error?: string;
}

const isProblem = ({ severity }: Finding): boolean => severity !== 'note';

/** Archives have no sectors to check, and a zip file may be anything, so a folder's are passed over. */
const isChecked = (name: string): boolean => isImageName(name) || /\.(nib|p64)$/i.test(name);

function examine(image: string, { fix, also, dryRun }: CheckOptions): Report {
  let findings: Finding[] = [];
  try {
    const disk = openImage(image);
    findings = checkDisk(disk);
    const repair = fix || also || dryRun ? repairDisk(disk, also) : undefined;
    if (repair && !dryRun) {
      saveEdit(image, disk, repair);
      findings = checkDisk(disk.apply(repair));
    }
    return { image, status: findings.some(isProblem) ? EXIT.findings : EXIT.ok, findings, repair };
  } catch (error) {
    const refused = error instanceof HalftrackError && error.kind === 'refused';
    return { image, status: refused ? EXIT.findings : EXIT.badInput, findings, error: messageOf(error) };
  }
}

function findingAsJson({ severity, code, message, place, slot, fix }: Finding): object {
  const where = place && { ...place.block, offset: place.offset };
  return { severity, code, message, ...where, slot, fix: fix && { title: fix.title, automatic: fix.automatic } };
}

function reportAsJson({ image, status, findings, repair, error }: Report, { dryRun }: CheckOptions): string {
  const fixes = { [dryRun ? 'wouldFix' : 'fixed']: repair?.fixed.map(findingAsJson) };
  return JSON.stringify({ image, ok: status === EXIT.ok, error, findings: findings.map(findingAsJson), ...fixes });
}

function printReport({ image, status, findings, repair, error }: Report, { dryRun, quiet }: CheckOptions): void {
  const line = ({ place }: Finding, text: string): string =>
    `${image}${place ? ` ${blockText(place.block)} $${hex(place.offset)}` : ''}: ${text}`;
  const lines = [
    ...(repair?.fixed ?? []).map((each) =>
      line(each, `${dryRun ? 'would fix' : 'fixed'}: ${each.message} ${each.fix?.title}.`),
    ),
    ...findings
      .filter((each) => !quiet || isProblem(each))
      .map((each) => line(each, `${each.severity}: ${each.message} [${each.code}]`)),
  ];
  if (!error && status === EXIT.ok && !quiet) lines.push(`${image}: ok`);
  if (lines.length > 0) print(lines.join('\n'));
  if (repair && dryRun) printPatches(repair);
}

async function check(paths: string[], options: CheckOptions): Promise<void> {
  const counts = { images: 0, unsound: 0, fixable: 0 };
  const tidy = steadyMemory();
  let status: number = EXIT.ok;
  if (options.json) print('[');
  for (const path of paths)
    for (const image of filesAt(path, isChecked)) {
      const report = examine(image, options);
      if (options.json) print(`${counts.images > 0 ? ',' : ' '}${reportAsJson(report, options)}`);
      else printReport(report, options);
      for (const message of [report.error ?? [], report.repair?.warnings ?? []].flat()) warn(message);
      process.exitCode = status = Math.max(status, report.status);
      counts.images++;
      tidy();
      if (report.status !== EXIT.ok) counts.unsound++;
      if (!report.repair) counts.fixable += report.findings.filter(({ fix }) => fix?.automatic).length;
      await outputTaken();
    }
  if (options.json) return print(']');
  if (counts.images !== 1) warn(`${counted(counts.images, 'image')} checked, ${counts.unsound} with problems.`);
  if (counts.fixable > 0) warn(`--fix repairs ${counted(counts.fixable, 'finding')}; --dry-run shows how.`);
}

export function registerCheck(program: Command): void {
  program
    .command('check')
    .description('find damage, and repair it')
    .argument('<image...>', 'images, or folders of them')
    .option('--json', 'print JSON')
    .option('--fix', 'apply every fix that loses no data and undoes nothing that looks meant')
    .addOption(new Option('--also <code...>', 'apply the other fixes of these findings too').choices(FINDING_CODES))
    .option('-n, --dry-run', 'show the fixes and the bytes that they change, and save nothing')
    .option('-q, --quiet', 'leave out notes and sound images')
    .action(check);
}
