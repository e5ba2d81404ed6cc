// Writes the TextMate grammar for assembly from the assembler's own table of mnemonics.
import { writeFileSync } from 'node:fs';
import { MNEMONICS } from '../../core/asm/mnemonics';
import { inRoot } from '../paths';

const rule = (match: string, name: string): object => ({ match, name: `${name}.halftrack-asm` });
const anyOf = (words: readonly string[]): string => `(?i)(?<![\\w.@!])(?:${words.join('|')})\\b`;

/** Those of ca65, Kick Assembler and 64tass, which in ACME could be local labels, and those of DASM. */
const FOREIGN_DIRECTIVE = `(?i)${[
  '(?<![\\w.])\\.(?:byte?|d?word|res|fill|text|org|pc|pseudopc|logical|here|segment\\w*|const|var|label|define|include|incbin|binary)',
  '(?<![\\w.])\\.(?:(?:end)?(?:proc|macro|scope|enum|struct|repeat|if)|endm|ifn?def|else(?:if)?|for|(?:im|ex)port(?:zp)?|namespace)',
  '^\\s*#(?:import|importonce|define|if|else|endif)',
  '(?<=\\s)(?:d[csv]\\.[bwl]|processor|seg(?:\\.u)?|r?org|rend|equ|include|incbin|subroutine|mac|endm|if(?:n?const)?|else|endif|repeat|repend)',
]
  .map((words) => `${words}\\b`)
  .join('|')}`;

export function generate(): void {
  const names = [...MNEMONICS.keys()];
  const jumps = names.filter((name) => /^(b[^i]|j|rt)/.test(name));
  const patterns = [
    rule('(?:;|//).*', 'comment.line'),
    { begin: '/\\*', end: '\\*/', name: 'comment.block.halftrack-asm' },
    rule('"(?:[^"\\\\]|\\\\.)*"?', 'string.quoted.double'),
    rule("'(?:[^'\\\\]|\\\\.)'", 'string.quoted.single'),
    rule('![A-Za-z0-9]+|^\\s*\\*(?=\\s*=)', 'keyword.control.directive'),
    rule(FOREIGN_DIRECTIVE, 'keyword.control.directive'),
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
