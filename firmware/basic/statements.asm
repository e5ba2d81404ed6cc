; From one statement to the next, and the statements that start and stop a program.

; Goes on with the statement after text. Does not return.
        +public $a7ae
next_statement
        jsr check_stop
        +public $a7b1
        lda text + 1
        cmp #>BUFFER
        beq find_statement
        sta cont_text + 1
        lda text
        sta cont_text
find_statement
        ldy #0
        lda (text),y
        cmp #':'
        beq dispatch
        tax
        bne @wrong
        ldy #2
        lda (text),y
        beq @end
        jsr enter_line
        jmp dispatch
@end    jmp end_run
@wrong  jmp syntax_error

        +public $a7e1
dispatch
        jmp (statement_vector)

; Wedges know this call of CHRGET by its return address.
        +public $a7e4
        jsr CHRGET
        +public $a7e7
        jsr execute
        +public $a7ea
        jmp next_statement

; Carries out the statement at text. In: A and flags from CHRGET. Each statement starts with the same for its first argument.
        +public $a7ed
execute
        beq executed
        +public $a7ef
execute_token
        cmp #TOKEN_GO
        beq go
        eor #TOKEN_END
        cmp #TOKEN_TAB - TOKEN_END
        bcs @other
        asl
        tax
        lda statement_routines + 1,x
        pha
        lda statement_routines,x
        pha
        jmp CHRGET
@other  jmp disk_statement_or_let
go      jsr CHRGET
        lda #TOKEN_TO
        jsr expect
        jmp goto_statement
executed
        rts

        +public $a81d
restore_statement
        jsr before_program
        sta data_text
        sty data_text + 1
        rts

; Breaks off the program if STOP is held. Destroys: A.
        +public $a82c
check_stop
        jsr STOP
        +public $a82f
stop_statement
        bcs stop_or_end
        +public $a831
end_statement
        clc
stop_or_end
        bne executed
        +public $a834
        pla
        pla
        ldy line + 1
        iny
        beq @report
        +copy line, cont_line
        +copy text, cont_text
@report jmp report_stop

        +public $a857
cont_statement
        bne executed
        lda cont_text + 1
        beq @cannot
        jsr back_to_statement
        +copy cont_line, line
        rts
@cannot +fail ERROR_CONTINUE

        +public $a871
run_statement
        jsr silence_kernal
        beq @start
        jsr clear
        jmp goto_and_run
@start  jmp rewind_and_clear

        * = $a9e0
; Takes the number of the line whose link follows text, and moves text to its head's end. In: Y = 2. Destroys: A, Y.
enter_line
        iny
        lda (text),y
        sta line
        iny
        lda (text),y
        sta line + 1
        jmp skip_bytes

; In: carry set for a STOP, clear for an END.
report_stop
        bcs @break
        jmp end_run
@break  +point_at break_text
        jmp report_text

; Moves text to `cont_text`. Destroys: X.
back_to_statement
        +copy cont_text, text
        rts

; Out: as CHRGOT.
silence_kernal
        lda #0
        jsr SETMSG
        jmp CHRGOT

; Moves text back by one. Destroys: X.
step_back
        ldx text
        bne @low
        dec text + 1
@low    dec text
        rts
