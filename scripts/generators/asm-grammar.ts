// Writes the TextMate grammar for assembly from the assembler's own table of mnemonics.
import { writeFileSync } from 'node:fs';
import { MNEMONICS } from '../../core/asm/mnemonics';
import { inRoot } from '../paths';

const rule = (match: string, name: string): object => ({ match, name: `${name}.halftrack-asm` });
const anyOf = (words: readonly string[]): string => `(?i)(?<![\\w.@!])(?:${words.join('|')})\\b`;

export function generate(): void {
  const names = [...MNEMONICS.keys()];
  const jumps = names.filter((name) => /^(b[^i]|j|rt)/.test(name));
  const patterns = [
    rule('(?:;|//).*', 'comment.line'),
    rule('"(?:[^"\\\\]|\\\\.)*"?', 'string.quoted.double'),
    rule("'(?:[^'\\\\]|\\\\.)'", 'string.quoted.single'),
    rule('![A-Za-z0-9]+|^\\s*\\*(?=\\s*=)', 'keyword.control.directive'),
    rule(anyOf(jumps), 'keyword.control'),
    rule(anyOf(names), 'keyword'),
    rule('^\\s*[.@]?\\w+(?=\\s*=)', 'variable.other.constant'),
    rule('^(?:[.@]?[A-Za-z_]\\w*|\\++(?!\\w)|-+)', 'entity.name.function'),
    rule('(?<=^|[\\s:{])\\+[.@]?[A-Za-z_]\\w*', 'entity.name.type'),
    rule('(?i)\\$[\\da-f]+|0x[\\da-f]+|%[01.#]+|\\b\\d+(?:\\.\\d+)?\\b', 'constant.numeric'),
    rule('(?i)(?<=,)\\s*[xy]\\b', 'storage.type'),
    rule('[.@]?[A-Za-z_]\\w*', 'variable.other'),
  ];
  writeFileSync(
    inRoot('syntaxes', 'asm.generated.json'),
    JSON.stringify({ scopeName: 'source.halftrack-asm', patterns }),
  );
}
