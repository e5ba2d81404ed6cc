// ACME's pseudo opcodes: their spellings, how they are written and what they do.

export interface DirectiveInfo {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly usage: string;
  readonly description: string;
}

const TABLE = `
byte by 8 08 | VALUE, ... | Bytes.
word wo 16 le16 | VALUE, ... | 16-bit values, low byte first.
24 le24 | VALUE, ... | 24-bit values, low byte first.
32 le32 | VALUE, ... | 32-bit values, low byte first.
be16 | VALUE, ... | 16-bit values, high byte first.
be24 | VALUE, ... | 24-bit values, high byte first.
be32 | VALUE, ... | 32-bit values, high byte first.
hex h | DIGITS | Bytes as pairs of hexadecimal digits, with no prefix.
fill fi | COUNT [, VALUE] | One byte many times; zero if no value is given.
skip | COUNT | Moves on without writing.
align | MASK, VALUE [, FILL] | Fills, with NOP by default, until the address AND the mask equals the value.
text tx | TEXT, ... | Text and bytes, through the current conversion table.
pet | TEXT, ... | Text as PETSCII, and bytes.
scr | TEXT, ... | Text as screen codes, and bytes.
raw | TEXT, ... | Text as it stands, and bytes.
scrxor | VALUE, TEXT, ... | Text as screen codes, each XORed with the value.
convtab ct | pet, scr, raw or "FILE" [{ }] | Chooses the conversion table for text and characters.
to | "FILE" [, cbm, plain or apple] | Names the output file and its format.
source src | "FILE" | Assembles another source file here.
binary bin | "FILE" [, SIZE [, SKIP]] | The bytes of a file.
symbollist sl | "FILE" | Names a file for the global symbols.
zone zn | [TITLE] [{ }] | Starts a new scope for .local symbols and anonymous labels.
if | CONDITION { } [else { }] | Assembles a block if the condition is not zero.
ifdef | SYMBOL { } [else { }] | Assembles a block or statement if the symbol is defined.
ifndef | SYMBOL { } [else { }] | Assembles a block or statement if the symbol is not defined.
for | SYMBOL, FIRST, LAST { } | Repeats a block for each number; with "SYMBOL in LIST", for each item.
do | [while or until CONDITION] { } [while or until CONDITION] | Repeats a block.
while | CONDITION { } | Repeats a block while the condition is not zero.
set | SYMBOL = VALUE | Gives a symbol a value, even if it has one.
macro | NAME [[~]PARAMETER, ...] { } | Defines a macro, to be called as +NAME. A ~ passes a symbol by reference.
endoffile eof | | Ends this source file here.
warn | TEXT, ... | Reports a warning.
error | TEXT, ... | Reports an error.
serious | TEXT, ... | Reports an error and stops.
initmem | VALUE | The byte that fills the gaps between segments.
xor | VALUE [{ }] | XORs every byte that is written with the value.
pseudopc | ADDRESS { } | Assembles a block to run at another address than the one it is stored at.
cpu | 6502 or 6510 [{ }] | Chooses the CPU. 6510 has the undocumented opcodes.
address addr | SYMBOL = VALUE or { } | Marks symbols as addresses.`;

export const DIRECTIVES: readonly DirectiveInfo[] = TABLE.trim()
  .split('\n')
  .map((row) => {
    const [spellings, usage, description] = row.split('|').map((cell) => cell.trim());
    const [name, ...aliases] = spellings.split(' ');
    return { name, aliases, usage, description };
  });

const BY_SPELLING = new Map(DIRECTIVES.flatMap((info) => [info.name, ...info.aliases].map((each) => [each, info])));

export function directiveSpelled(word: string): DirectiveInfo | undefined {
  return BY_SPELLING.get(word.toLowerCase());
}
