// Comment lines of the form `;@name value`, which carry what a listing alone would lose. petcat skips them.
import { DIALECT_NAMES, dialectNamed, type DialectName } from './dialects';

export type Directive =
  | { readonly name: 'load' | 'link' | 'links' | 'cut'; readonly value: number }
  | { readonly name: 'lead' | 'empty' }
  | { readonly name: 'case'; readonly value: 'keep' | 'fold' }
  | { readonly name: 'dialect'; readonly value: DialectName }
  | { readonly name: 'data'; readonly value: number[] }
  | { readonly name: 'problem'; readonly value: string };

/** Each directive, and what it means. */
export const DIRECTIVES = {
  load: 'The load address, such as $0401.',
  dialect: `The keywords to use: ${DIALECT_NAMES.join(', ')}.`,
  case: 'With keep, capitals in strings are shifted letters, though the keywords are in capitals. With fold, none is.',
  empty: 'A number with nothing after it is an empty line, and is kept.',
  lead: 'The file starts with the zero that precedes a program in memory.',
  links: 'The lines are linked as if the program began at this address.',
  link: 'The next line has this link instead of the true one.',
  cut: 'The file lacks this many of the zeros that end a program.',
  data: 'Bytes after the end of the program, in hexadecimal. Usually machine code.',
} as const;

const PETCAT_HEADER = /==([\da-f]{4})==\s*$/i;
const MAX_CUT = 4;

/** An address written as `$0801`, `0x0801` or `2049`. */
export function parseAddress(text: string): number | undefined {
  const value = /^(\$[\da-f]+|0x[\da-f]+|\d+)$/i.test(text) ? Number(text.replace('$', '0x')) : NaN;
  return value <= 0xffff ? value : undefined;
}

/** The directive in a comment, if it is one. The load address in petcat's header counts as one. */
export function readDirective(comment: string): Directive | undefined {
  const header = PETCAT_HEADER.exec(comment.trimEnd().slice(-8));
  if (header) return { name: 'load', value: parseInt(header[1], 16) };
  const [word, ...words] = comment.toLowerCase().split(';')[1].trim().split(/\s+/);
  if (!word.startsWith('@')) return undefined;
  const name = word.slice(1);
  const problem = (needs: string): Directive => ({ name: 'problem', value: `;@${name} needs ${needs}.` });
  switch (name) {
    case 'load':
    case 'link':
    case 'links': {
      const value = parseAddress(words.join(' '));
      return value === undefined ? problem('an address from $0000 to $ffff') : { name, value };
    }
    case 'case':
      return words[0] === 'keep' || words[0] === 'fold' ? { name, value: words[0] } : problem('keep or fold');
    case 'empty':
    case 'lead':
      return { name };
    case 'cut': {
      const value = parseAddress(words.join(' ')) ?? Infinity;
      return value > MAX_CUT ? problem(`a number from 0 to ${MAX_CUT}`) : { name, value };
    }
    case 'dialect': {
      const value = dialectNamed(words.join(' '));
      return value ? { name, value } : problem(`one of ${DIALECT_NAMES.join(', ')}`);
    }
    case 'data':
      return words.every((byte) => /^[\da-f]{2}$/.test(byte))
        ? { name, value: words.map((byte) => parseInt(byte, 16)) }
        : problem('bytes of two hexadecimal digits each');
    default:
      return undefined;
  }
}
