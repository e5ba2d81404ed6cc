// The directives that write nothing: they set how what follows, or their block, is assembled, or they report.
import { treeOf } from '../sources';
import { fail, type Directive } from '../syntax/tree';
import { CONVERSIONS } from './conversion';
import { bytesOf, includedFile, type Handler } from './data';
import { evaluate, evaluateInteger, integerNow } from './evaluate';
import type { OutputFormat, Pass } from './pass';
import { describeValue } from './values';

const MAX_INCLUDE_DEPTH = 64;
const MAX_MESSAGE_LENGTH = 1000;
const FORMATS: readonly OutputFormat[] = ['cbm', 'plain', 'apple'];

/** Changes a setting for a directive's block, or with no block from here on. */
function change<Owner, Key extends keyof Owner>(
  pass: Pass,
  { body }: Directive,
  owner: Owner,
  key: Key,
  value: Owner[Key],
): void {
  const outer = owner[key];
  owner[key] = value;
  if (!body) return;
  pass.run(body);
  owner[key] = outer;
}

function messageOf(pass: Pass, { values }: Directive): string {
  const parts = values.map((each) => (each ? describeValue(evaluate(pass, each)) : ''));
  return parts.join('').slice(0, MAX_MESSAGE_LENGTH);
}

function addressIn(pass: Pass, { values: [expression] }: Directive): number {
  const address = expression ? integerNow(pass, expression) : 0;
  return address >= 0 && address <= 0xffff ? address : fail(`${address} is not an address from $0000 to $FFFF.`);
}

export const SETTING_DIRECTIVES: Partial<Record<string, Handler>> = {
  '*'(pass, directive) {
    const address = addressIn(pass, directive);
    pass.spend(100);
    pass.endSegment();
    pass.output.startSegment(address, directive.word);
    pass.segment = { file: pass.file, range: directive };
  },
  pseudopc(pass, directive) {
    const { output } = pass;
    const relocation = { offset: addressIn(pass, directive) - output.pc, outer: output.relocation };
    output.placed = true;
    output.offset += relocation.offset;
    output.relocation = relocation;
    if (directive.body) pass.run(directive.body);

    output.offset -= relocation.offset;
    output.relocation = relocation.outer;
  },
  zone(pass, { body }) {
    const { symbols } = pass.job;
    const outer = symbols.scope;
    symbols.startZone();
    if (!body) return;
    pass.run(body);
    symbols.scope = outer;
  },
  cpu(pass, directive) {
    const name = directive.word?.toLowerCase() ?? '';
    if (!['6502', '6510', 'nmos6502'].includes(name))
      pass.error(`The CPU must be 6502, 6510 or nmos6502, not ${name}.`);
    change(pass, directive, pass, 'undocumented', name !== '6502');
  },
  convtab(pass, directive) {
    const { file, word } = directive;
    const table = file && bytesOf(includedFile(pass, directive));
    if (table && table.length < 256) fail('A conversion table has 256 bytes.', file);
    const builtIn = Object.entries(CONVERSIONS).find(([name]) => name === word?.toLowerCase())?.[1];
    const conversion = table ? (code: number): number => table[code] : builtIn;
    change(pass, directive, pass, 'conversion', conversion ?? fail(`The table must be pet, scr or raw, not ${word}.`));
  },
  xor(pass, directive) {
    const [expression] = directive.values;
    change(
      pass,
      directive,
      pass.output,
      'xor',
      pass.output.xor ^ (expression ? evaluateInteger(pass, expression).value : 0),
    );
  },
  address: (pass, { body }) => body && pass.run(body),
  initmem(pass, { values: [expression] }) {
    pass.job.blank ??= expression && integerNow(pass, expression);
  },
  to(pass, { file, word = 'cbm' }) {
    const format =
      FORMATS.find((each) => each === word.toLowerCase()) ??
      fail(`The format must be cbm, plain or apple, not ${word}.`);
    pass.job.target ??= file && { file: file.name, format };
  },
  symbollist(pass, { file }) {
    pass.job.symbolFile ??= file?.name;
  },
  source(pass, directive) {
    const outer = pass.file;
    const included = includedFile(pass, directive);
    if (++pass.depth.includes > MAX_INCLUDE_DEPTH)
      pass.stop(`Sources are included more than ${MAX_INCLUDE_DEPTH} deep. Does one include itself?`);
    pass.file = included;
    pass.run(treeOf(included));
    pass.file = outer;
    pass.leavingFile = false;
    pass.depth.includes--;
  },
  endoffile(pass) {
    pass.leavingFile = true;
  },
  warn: (pass, directive) => pass.warn(messageOf(pass, directive)),
  error: (pass, directive) => pass.error(messageOf(pass, directive)),
  serious: (pass, directive) => pass.stop(messageOf(pass, directive)),
};
