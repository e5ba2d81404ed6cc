; SYS, the statements on files, and the KERNAL's routines with their errors made BASIC's.

TAPE = 1
SCREEN = 3
MEMORY_MOVED = $f0              ; from OPEN and CLOSE of the RS-232 device

; Fails with the KERNAL's error A, of which 0 is the STOP key.
        +public $e0f9
kernal_error
        cmp #MEMORY_MOVED
        beq take_memory_end
        tax
        bne @fail
        ldx #ERROR_BREAK
@fail   jmp fail

take_memory_end
        jmp move_memory_end

; Returns unless carry is set.
check_kernal
        bcs kernal_error
        rts

        +public $e10c
write_character
        jsr CHROUT
        jmp check_kernal
        +public $e112
read_character
        jsr CHRIN
        jmp check_kernal
        +public $e118
choose_output
        jsr forget_status
        jmp choose_output_file
        +public $e11e
choose_input
        jsr forget_status
        jmp choose_input_file
        +public $e124
get_character
        jsr GETIN
        jmp check_kernal

        +public $e12a
sys_statement
        jsr evaluate_number
        +public $e12d
        jsr to_address

; Calls `number` with `sys_registers`, and leaves its registers there.
        +public $e130
        lda #>(sys_returned - 1)
        pha
        lda #<(sys_returned - 1)
        pha
        +public $e136
        ldx sys_registers + 1
        ldy sys_registers + 2
        lda sys_registers + 3
        pha
        lda sys_registers
        plp
        +public $e144
sys_jump
        jmp (number)
        +public $e147
sys_returned
        sty sys_registers + 2
        stx sys_registers + 1
        sta sys_registers
        php
        pla
        sta sys_registers + 3
        rts

        +public $e156
save_statement
        jsr read_transfer

; Saves the program to the KERNAL's file.
        +public $e159
save_program
        ldy variables + 1
        ldx variables
        +public $e15d
        lda #program
        +public $e15f
        jsr SAVE
        jmp check_kernal

        +public $e165
verify_statement
        lda #1
        !byte $2c               ; BIT, to skip two bytes
        +public $e168
load_statement
        lda #0
        +public $e16a
        sta verifying
        +public $e16c
        jsr read_transfer

; Loads or verifies the KERNAL's file. A program that loads over the stack counts on the depth of this call.
        +public $e16f
load_program
        lda verifying
        +public $e171
        ldy program + 1
        ldx program
        +public $e175
        jsr LOAD
        +public $e178
        bcs fail_in_kernal
        +public $e17a
        lda verifying
        beq check_load
        +public $e17e
        lda status
        and #VERIFY_MISMATCH
        bne @differs
        +point_at ok_text
        jmp print_text
@differs
        +fail ERROR_VERIFY

        +public $e195
check_load
        jsr READST
        and #$ff - END_OF_FILE
        beq loaded
        +public $e19c
        +fail ERROR_LOAD
        +public $e1a1
loaded
        lda #>BUFFER
        cmp text + 1
        bne chain

; Makes X, Y the end of the program, and goes to READY.
        +public $e1a7
        sty variables + 1
        stx variables
        +public $e1ab
        +point_at ready_text
        jsr print_text
        +public $e1b2
        jmp program_changed

; A program that has loaded another goes on at its first line, and keeps its variables.
        +public $e1b5
chain
        jsr rewind
        +public $e1b8
        jsr relink
        jmp forget_run

        +public $e1be
open_statement
        jsr read_file
        +public $e1c1
        jsr OPEN
        jmp check_kernal
        +public $e1c7
close_statement
        jsr read_file
        lda target
        +public $e1cc
        jsr CLOSE
        bcc arguments_read
        +public $e1d1
fail_in_kernal
        jmp kernal_error

; Reads LOAD's name, device and secondary address, or as many as there are, and gives them to the KERNAL.
        +public $e1d4
read_transfer
        jsr start_arguments
        jsr set_file
        jsr leave_at_end
        jsr evaluate_name
        jsr leave_at_end
        jsr evaluate_next_argument
        stx target + 1
        ldy #0
        jsr set_file
        jsr leave_at_end
        jsr evaluate_next_argument
        txa
        tay
        ldx target + 1          ; the secondary address is the file's number too
        jmp SETLFS
arguments_read
        rts

; Evaluates a comma and a byte into X.
        +public $e200
evaluate_next_argument
        jsr expect_argument
        jmp evaluate_byte

; Returns from its caller at the statement's end.
        +public $e206
leave_at_end
        jsr CHRGOT
        bne @more
        pla
        pla
@more   rts

; Takes a comma, after which the statement must go on.
        +public $e20e
expect_argument
        jsr expect_comma
        +public $e211
expect_more
        jsr CHRGOT
        bne arguments_read
        jmp syntax_error

; Reads OPEN's arguments, and gives them to the KERNAL. Out: `target` = the file's number.
        +public $e219
read_file
        jsr start_arguments
        jsr expect_more
        jsr evaluate_byte
        stx target
        ldy #0
        jsr set_file
        jsr leave_at_end
        jsr evaluate_next_argument
        stx target + 1
        ldy #0
        cpx #SCREEN
        bcc @device
        dey
@device jsr set_file
        jsr leave_at_end
        jsr evaluate_next_argument
        txa
        tay
        jsr set_file
        jsr leave_at_end
        jsr expect_argument
        jmp evaluate_name

; Evaluates a string, and gives it to the KERNAL as the file's name.
        +public $e257
evaluate_name
        jsr evaluate
        +public $e25a
        jsr use_string
        jmp SETNAM

        * = $e270
; Starts with no name, and with file 0 on the tape. Out: X = Y = 0.
start_arguments
        jsr forget_status
        ldx #TAPE
        stx target + 1
        dex
        stx target
        txa
        tay
        jmp SETNAM

; In: `target` = a file's number and its device; Y = the secondary address. Destroys: A, X.
set_file
        lda target
        ldx target + 1
        jmp SETLFS

; Makes X, Y the end of BASIC's memory, and forgets the variables.
move_memory_end
        sty memory_end + 1
        stx memory_end
        jsr forget_variables
        jmp forget_run

; The rest of `choose_output` and `choose_input`.
choose_output_file
        jsr CHKOUT
        jmp check_kernal
choose_input_file
        jsr CHKIN
        jmp check_kernal
