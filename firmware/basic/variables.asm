; Names, subscripts and assignment.

        +public $a9a5
let_statement
        jsr read_variable
        sty target + 1
        sta target
        lda #TOKEN_EQUALS
        jsr expect
        +public $a9b1
        +push is_string
        jsr evaluate
        pla
        +public $a9bb
        asl
        jsr check_type
        pla
        bcs assign_string

; Sets the number at `target` from FAC. In: N set if it is an integer.
        +public $a9c2
store_number
        bpl assign_float

        +public $a9d6
assign_float
        jmp store_float
        * = $a9c5
assign_string
        jmp store_string

; Takes in hand the value of the variable at text.
        +public $af28
variable_value
        jsr read_name
        bcs @element
        jsr look_up_variable
        bcc @load
        jsr fetch_status
@load   jmp load_variable
@element
        jsr read_element
        jmp load_variable

; FAC = the clock.
        +public $af7b
        jsr read_clock

; FAC = its mantissa, as a whole number with no sign, which is negated if carry is clear.
        +public $af7e
        ldx #$a0
        jmp from_long

; Makes FAC's mantissa the clock. Out: Y = 0.
        +public $af84
read_clock
        jsr RDTIM

; The same for the three bytes in A, X and Y, lowest first.
        +public $af87
        sta fac + 4
        stx fac + 3
        sty fac + 2
        ldy #0
        sty fac + 1
        rts

        +public $b07e
dim_next
        jsr expect_comma
        +public $b081
dim_statement
        tax
        jsr read_variable_as
        jmp dim_more

; Finds or makes the variable at text. Out: `variable` = A, Y = its value's address; `name`, `is_string`, `is_integer`.
        +public $b08b
read_variable
        ldx #0
        jsr CHRGOT

; The same. In: X = `dimensioning`.
        +public $b090
read_variable_as
        jsr read_name_as
        bcs @element
        jmp find_variable
@element
        jmp read_element

dim_more
        jsr CHRGOT
        bne dim_next
        rts

        * = $b114
; Takes the name at text. Out: `name`, `is_string`, `is_integer`; carry set if subscripts follow. Destroys: A, X.
read_name
        ldx #0
read_name_as
        stx dimensioning
        jsr CHRGOT
        jsr is_letter
        bcc @wrong
        sta name
        ldx #0
        stx name + 1
        stx is_string
        stx is_integer
@more   jsr CHRGET
        bcc @part
        jsr is_letter
        bcc @type
@part   ldx name + 1
        bne @more
        sta name + 1
        beq @more
@type   cmp #'$'
        beq @string
        cmp #'%'
        bne @typed
        lda plain_only
        bne @wrong
        sec
        ror is_integer
        asl name
        sec
        ror name
        bne @marked
@string dec is_string
@marked asl name + 1
        sec
        ror name + 1
        jsr CHRGET
@typed  ldx plain_only
        bne @plain
        cmp #'('
        beq @done
@plain  ldx #0
        stx plain_only
        clc
@done   rts
@wrong  jmp syntax_error

; Finds the element of the array `name` whose subscripts are at text. Out: as `read_variable`.
        +public $b1d1
read_element
        ldy #0
@next   tya
        pha
        lda dimensioning
        pha
        +push name
        jsr evaluate_next_index
        +pull name
        pla
        sta dimensioning
        pla
        tay
        iny
        +push fac_word
        jsr CHRGOT
        cmp #','
        beq @next
        sty line_length
        jsr expect_close
        ldy line_length
        jsr find_element
        rts
