; BASIC's variables, which programs read and write by address, and the codes that its routines share.
; "Text" is the place in the program that CHRGET has reached. "FAC" is the accumulator, which holds the value in hand.

verifying       = $0a
line_length     = $0b
dimensioning    = $0c           ; not 0 in DIM
is_string       = $0d           ; $FF or 0
is_integer      = $0e           ; $80 or 0
quoted          = $0f           ; in LIST: bit 7
plain_only      = $10           ; not 0: the next name may not be an integer's or an array's
input_mode      = $11           ; a MODE_
relations       = $12           ; a comparison is true for: 1 above, 2 equal, 4 below
channel         = $13           ; the file that PRINT and INPUT use, or 0
number          = $14           ; a line number or an address
next_temporary  = $16
TEMPORARIES     = $19           ; three descriptors of strings that no variable holds
pointer         = $22
program         = $2b
variables       = $2d
memory_end      = $37
line            = $39           ; the high byte is $FF in direct mode
cont_line       = $3b
cont_text       = $3d           ; the high byte is 0 if CONT cannot go on
data_line       = $3f
data_text       = $41
input_text      = $43
name            = $45           ; two characters, whose top bits give the type
variable        = $47           ; the address of the last variable's value
target          = $49           ; that of the variable being set, or of a loop's
list_offset     = $49
saved_text      = $4b
definition      = $4e           ; the address of a function's variable
call_function   = $54           ; a JMP
scale           = $5d           ; while a number is read: minus the digits after its point
exponent        = $5e
after_point     = $5f
exponent_sign   = $60
found_line      = $5f
fac             = $61           ; exponent, four bytes of mantissa, sign
fac_word        = $64           ; a whole number, high byte first
descriptor      = $64           ; of the string in hand
fac_sign        = $66
number_sign     = $67
outer_text      = $71
CHRGET          = $73           ; moves text on to the next character that is no space. Out: as CHRGOT
CHRGOT          = $79           ; Out: A = the character at text; Z set at a statement's end; carry clear for a digit
text            = $7a
status          = $90
name_length     = $b7
device          = $ba
file_name       = $bb

BUFFER          = $0200
BUFFER_SIZE     = 88
error_vector    = $0300
prompt_vector   = $0302
tokenize_vector = $0304
list_vector     = $0306
statement_vector = $0308
operand_vector  = $030a
sys_registers   = $030c         ; A, X, Y and the flags
USR             = $0310

MODE_INPUT      = $00
MODE_GET        = $40
MODE_READ       = $98

RETURN          = $0d
LINE_FEED       = $0a
QUOTE           = $22
CURSOR_RIGHT    = $1d
READ_TIMEOUT    = $02
VERIFY_MISMATCH = $10
END_OF_FILE     = $40
EMPTY_STACK     = $fa

TOKEN_END       = $80
TOKEN_GOTO      = $89
TOKEN_GOSUB     = $8d
TOKEN_TAB       = $a3           ; the first that starts no statement
TOKEN_TO        = $a4
TOKEN_FN        = $a5
TOKEN_SPC       = $a6
TOKEN_THEN      = $a7
TOKEN_NOT       = $a8
TOKEN_STEP      = $a9
TOKEN_PLUS      = $aa           ; the first operator
TOKEN_MINUS     = $ab
TOKEN_ABOVE     = $b1           ; the first relation
TOKEN_EQUALS    = $b2
TOKEN_SGN       = $b4           ; the first function
TOKEN_LEFT      = $c8           ; the first with several arguments
TOKEN_GO        = $cb
TOKEN_PI        = $ff

ERROR_NOT_PRESENT   = 5
ERROR_NEXT          = 10
ERROR_SYNTAX        = 11
ERROR_RETURN        = 12
ERROR_QUANTITY      = 14
ERROR_OVERFLOW      = 15
ERROR_MEMORY        = 16
ERROR_NO_LINE       = 17
ERROR_SUBSCRIPT     = 18
ERROR_DIVISION      = 20
ERROR_DIRECT        = 21
ERROR_TYPE          = 22
ERROR_TOO_LONG      = 23
ERROR_FILE_DATA     = 24
ERROR_CONTINUE      = 26
ERROR_VERIFY        = 28
ERROR_LOAD          = 29
ERROR_BREAK         = 30
NO_ERROR            = $80

SETMSG  = $ff90
SECOND  = $ff93
TKSA    = $ff96
ACPTR   = $ffa5
CIOUT   = $ffa8
UNTLK   = $ffab
UNLSN   = $ffae
LISTEN  = $ffb1
TALK    = $ffb4
READST  = $ffb7
SETLFS  = $ffba
SETNAM  = $ffbd
OPEN    = $ffc0
CLOSE   = $ffc3
CHKIN   = $ffc6
CHKOUT  = $ffc9
CLRCHN  = $ffcc
CHRIN   = $ffcf
CHROUT  = $ffd2
LOAD    = $ffd5
SAVE    = $ffd8
RDTIM   = $ffde
STOP    = $ffe1
GETIN   = $ffe4
CLALL   = $ffe7
PLOT    = $fff0

!macro fail .error {
        ldx #.error
        jmp fail
}

; Copies a pointer. Destroys: X.
!macro copy .from, .to {
        ldx .from
        stx .to
        ldx .from + 1
        stx .to + 1
}

; Pushes a pointer, high byte first, and pulls it. Both destroy A.
!macro push .pointer {
        lda .pointer + 1
        pha
        lda .pointer
        pha
}

!macro pull .pointer {
        pla
        sta .pointer
        pla
        sta .pointer + 1
}

; Puts an address in A and Y, low byte first, as most routines take it.
!macro point_at .address {
        ldy #>.address
        lda #<.address
}
