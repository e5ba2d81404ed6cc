/** For each mnemonic: the flags that it changes, and what it does. */
const TABLE = `
adc NVZC Adds the operand and the carry to A.
and NZ ANDs the operand into A.
asl NZC Shifts left, into the carry.
bcc - Branches if the carry is clear.
bcs - Branches if the carry is set.
beq - Branches if Z is set.
bit NVZ Copies the operand's bits 7 and 6 to N and V, and tests it against A.
bmi - Branches if N is set.
bne - Branches if Z is clear.
bpl - Branches if N is clear.
brk I Interrupts, and skips the byte after it.
bvc - Branches if V is clear. In a 1541, each byte from the disk sets V.
bvs - Branches if V is set. In a 1541, each byte from the disk sets V.
clc C Clears the carry.
cld D Leaves decimal mode.
cli I Allows interrupts.
clv V Clears V. In a 1541, the next byte from the disk sets it again.
cmp NZC Compares A with the operand.
cpx NZC Compares X with the operand.
cpy NZC Compares Y with the operand.
dec NZ Takes 1 from memory.
dex NZ Takes 1 from X.
dey NZ Takes 1 from Y.
eor NZ Exclusive-ORs the operand into A.
inc NZ Adds 1 to memory.
inx NZ Adds 1 to X.
iny NZ Adds 1 to Y.
jmp - Jumps.
jsr - Calls a subroutine.
lda NZ Loads A.
ldx NZ Loads X.
ldy NZ Loads Y.
lsr NZC Shifts right, into the carry.
nop - Does nothing.
ora NZ ORs the operand into A.
pha - Pushes A.
php - Pushes the flags.
pla NZ Pulls A.
plp NVDIZC Pulls the flags.
rol NZC Rotates left, through the carry.
ror NZC Rotates right, through the carry.
rti NVDIZC Returns from an interrupt.
rts - Returns from a subroutine.
sbc NVZC Takes the operand from A, and 1 more if the carry is clear.
sec C Sets the carry.
sed D Enters decimal mode.
sei I Forbids interrupts.
sta - Stores A.
stx - Stores X.
sty - Stores Y.
tax NZ Copies A to X.
tay NZ Copies A to Y.
tsx NZ Copies the stack pointer to X.
txa NZ Copies X to A.
txs - Copies X to the stack pointer.
tya NZ Copies Y to A.
anc NZC AND, then bit 7 into the carry.
ane NZ A AND X AND the operand, with bits of A that differ from chip to chip.
arr NVZC AND, then ROR A; the carry gets bit 6, and V bit 6 EOR bit 5.
asr NZC AND, then LSR A.
alr NZC AND, then LSR A.
dcp NZC DEC, then CMP.
dop - A NOP of two bytes.
isc NVZC INC, then SBC.
jam - Stops the processor until a reset.
las NZ The operand AND the stack pointer, into A, X and the stack pointer.
lax NZ Loads A and X.
lxa NZ The operand into A and X, with bits of A that differ from chip to chip.
rla NZC ROL, then AND.
rra NVZC ROR, then ADC.
sax - Stores A AND X.
sbx NZC A AND X, less the operand, into X.
sha - Stores A AND X AND one more than the address's high byte.
shx - Stores X AND one more than the address's high byte.
shy - Stores Y AND one more than the address's high byte.
slo NZC ASL, then ORA.
sre NZC LSR, then EOR.
tas - A AND X into the stack pointer, then stores as SHA does.
top - A NOP of three bytes.`;

export const OPCODE_HELP = new Map(
  [...TABLE.matchAll(/^(\w+) (\S+) (.*)$/gm)].map(([, name, flags, meaning]) => [
    name,
    { flags: flags.replace('-', ''), meaning },
  ]),
);
