; Calls of functions, those that a program defines, and those that reach the machine or read text.

; Calls the function whose token is in A. One with a string for its result drops the return address that leads here.
        +public $afa7
call_built_in
        pha
        cmp #TOKEN_LEFT
        bcs @several
        jsr CHRGET
        jsr evaluate_bracketed
        pla
        jmp @call
@several                        ; these find a byte and a descriptor's address on the stack
        jsr CHRGET
        jsr expect_open
        jsr evaluate
        jsr check_string
        pla
        tay
        +push descriptor
        tya
        pha
        jsr expect_comma
        jsr evaluate_byte
        pla
        tay
        txa
        pha
        tya
@call   jmp call_by_token

        * = $afea
; The rest of `call_built_in`.
call_by_token
        asl
        tax
        lda function_routines - (2 * TOKEN_SGN & $ff) + 1,x
        sta call_function + 2
        lda function_routines - (2 * TOKEN_SGN & $ff),x
        sta call_function + 1
        jsr call_function
        jmp check_number

        +public $b39e
pos_function
        jsr get_column
        nop

        +public $b3b3
def_statement
        jsr read_function_name
        jsr refuse_direct_mode
        jsr expect_open
        dec plain_only
        jsr read_variable
        jsr check_number
        jsr expect_close
        lda #TOKEN_EQUALS
        jsr expect
        jsr define_function
        jmp data_statement

illegal_direct
        +fail ERROR_DIRECT

; Takes FN and a name. Out: `definition`.
        +public $b3e1
read_function_name
        lda #TOKEN_FN
        jsr expect
        dec plain_only
        jsr read_name
        jsr check_number
        jmp find_function

        +public $b3f4
call_defined
        jsr read_function_name
        +push definition
        jsr evaluate_bracketed
        jsr check_number
        +pull definition
        jsr enter_function
        jsr evaluate_number
        jsr CHRGOT
        bne @wrong
        jsr leave_function
        rts
@wrong  jmp syntax_error

; The rest of `read_function_name`.
find_function
        lda #$80
        ora name
        sta name
        jsr find_variable
        sta definition
        sty definition + 1
        rts

        +public $b465
str_function
        pla
        pla
        jsr check_number
        jmp make_str

        +public $b6ec
chr_function
        pla
        pla
        jsr to_byte
        jmp make_chr

        +public $b700
left_function
        pla
        pla
        jsr expect_close
        jsr cut_left
        rts

        +public $b72c
right_function
        pla
        pla
        jsr expect_close
        jsr cut_right
        rts

        +public $b737
mid_function
        pla
        pla
        ldx #$ff
        jsr CHRGOT
        cmp #','
        bne @cut
        jsr evaluate_next_byte
@cut    jsr expect_close
        jsr cut_middle
        rts

        +public $b7ad
val_function
        jsr measure_string
        bne read_number_in_memory
        jmp clear_fac

; FAC = the number that A bytes at `pointer` spell. The byte after them is 0 meanwhile.
        +public $b7b5
read_number_in_memory
        tay
        +copy text, outer_text
        +copy pointer, text
        lda (pointer),y
        pha
        tya
        pha
        lda #0
        sta (pointer),y
        +push pointer
        jsr CHRGOT
        jsr read_number
        jmp restore_after_number

; Moves text back to `outer_text`.
        +public $b7e2
restore_text
        +copy outer_text, text
        rts

        +public $b80d
peek_function
        +push number
        jsr to_address
        jmp peek_at_number

        +public $b824
poke_statement
        jsr evaluate_address_and_byte
        +public $b827
        ldy #0
        txa
        sta (number),y
        rts

        +public $b82d
wait_statement
        jsr evaluate_address_and_byte
        stx target
        ldx #0
        jsr CHRGOT
        beq @wait
        jsr evaluate_comma_byte
@wait   ldy #0
@look   txa
        eor (number),y
        and target
        beq @look
        rts

        * = $b870
; The rest of `read_number_in_memory`.
restore_after_number
        +pull pointer
        pla
        tay
        pla
        sta (pointer),y
        jmp restore_text

; The rest of PEEK.
peek_at_number
        ldy #0
peek_memory
        lda (number),y
        tay
        +pull number
        jmp from_byte
