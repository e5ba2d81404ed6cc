; Jumps, conditions and loops. Their frames are on the processor's stack, lowest address first:
;
;   FOR     $81, variable, step, its sign, limit, line, text high, text low
;   GOSUB   $8D, line, text, and the return address of the statement

LOOP_FRAME = 18

        +public $a742
for_statement
        lda #$80
        sta plain_only
        jsr let_statement
        jsr find_loop
        bne @new
        txa                     ; an open loop on this variable ends, with all inside it
        clc
        adc #LOOP_FRAME - 2
        tax
        txs
@new    pla
        pla
        lda #LOOP_FRAME / 2
        jsr need_stack
        lda #TOKEN_TO
        jsr expect
        jsr check_number
        jsr evaluate_number
        jsr push_fac
        ldy #1
        jsr from_byte
        jsr CHRGOT
        cmp #TOKEN_STEP
        bne @open
        jsr CHRGET
        jsr evaluate_number
@open   jsr open_loop
        jmp next_statement

        +public $ad1e
next_loop_statement
        bne @named
        sta target
        ldy #0
        beq @find
@named  jsr read_variable
        sta target
@find   sty target + 1
        jsr find_loop
        bne @none
        txs
        jsr step_loop
        bne @go_on
        txa
        clc
        adc #LOOP_FRAME
        tax
        txs
        jsr CHRGOT
        cmp #','
        bne @go_on
        jsr CHRGET
        jsr @named              ; `find_loop` looks past two return addresses
@go_on  jmp next_statement
@none   +fail ERROR_NEXT

        +public $a883
gosub_statement
        lda #3
        jsr need_stack
        +push text
        +push line
        lda #TOKEN_GOSUB
        pha
        +public $a897
goto_and_run
        jsr CHRGOT
        jsr goto_statement
        jmp next_statement

        +public $a8a0
goto_statement
        jsr read_line_number

; Moves text to before line `number`. The search starts at the next line if that cannot be too far.
        +public $a8a3
go_to_number
        lda line + 1
        cmp number + 1
        lda program
        ldx program + 1
        bcs search_from
        jsr find_line_end
        tya
        ldx text + 1
        sec
        adc text
        bcc search_from
        inx
search_from
        jsr find_line_from
        bcs go_to_line
        bcc undefined_line

; Moves text to before `found_line`.
        +public $a8c5
go_to_line
        +copy found_line, text
        jmp step_back
returned
        rts

        +public $a8d2
return_statement
        bne returned
        lda #$ff
        sta target + 1
        jsr find_loop
        txs
        cmp #TOKEN_GOSUB
        beq leave_subroutine
        +public $a8e0
        jmp return_without_gosub
        +public $a8e3
undefined_line
        +fail ERROR_NO_LINE

        +public $a8eb
leave_subroutine
        pla
        +pull line
        +pull text
        +public $a8f8
data_statement
        jsr find_statement_end

; Moves text on by Y. Destroys: A.
        +public $a8fb
skip_bytes
        clc
        tya
        adc text
        sta text
        bcc @done
        inc text + 1
@done   rts

        * = $a90a
return_without_gosub
        +fail ERROR_RETURN

; Reads what follows IF's condition. Out: Z set if that is false.
read_then
        jsr CHRGOT
        cmp #TOKEN_GOTO
        beq @test
        lda #TOKEN_THEN
        jsr expect
@test   lda fac
        rts

        +public $a928
if_statement
        jsr evaluate
        +public $a92b
        jsr read_then
        bne then
        beq rem_statement
        +public $a93b
rem_statement
        jsr find_line_end
        beq skip_bytes

; Carries out the statement at text, or goes to the line whose number is there.
        +public $a940
then
        jsr CHRGOT
        bcc @number
        jmp execute
@number jmp goto_statement

        +public $a94b
on_statement
        jsr evaluate_byte
        tay
        cmp #TOKEN_GOTO
        beq @count
        cmp #TOKEN_GOSUB
        beq @count
        jmp syntax_error
@count  jmp choose_line

; Reads digits. In: A and flags from CHRGET. Out: `number`; A and flags for what follows. Destroys: X.
        +public $a96b
read_line_number
        ldx #0
        stx number + 1
        stx number
        bcs @done
@digit  jsr add_line_digit
        jsr CHRGET
        bcc @digit
@done   rts

; The rest of ON. In: Y = the token of GOTO or GOSUB; the low byte of `fac_word` = which line.
choose_line
        tya
        pha
@next   dec fac_word + 1
        beq @chosen
        jsr CHRGET
        jsr read_line_number
        cmp #','
        beq @next
        pla
        rts
@chosen pla
        jmp execute_token
