; Cold and warm start.

        +public $e37b
warm_start
        jsr release_channel
        jsr reset_stack
        cli
        jmp end_run

; Goes to READY. by way of the error vector.
        +public $e386
end_run
        ldx #NO_ERROR
        +public $e388
        jmp (error_vector)
        +public $e38b
end_with_error
        txa
        bpl @error
        jmp ready
@error  jmp report_error

        +public $e394
cold_start
        jsr set_up_vectors
        +public $e397
        jsr set_up_memory
        +public $e39a
        jsr greet
        +public $e39d
        ldx #EMPTY_STACK + 1
        txs
        bne end_run

; CHRGET, for the zero page. Wedges patch it and jump into it, so each of its bytes has to be what it is.
        +table $e3a2, 29
character_reader
        !pseudopc CHRGET {
        inc text
        bne @fetch
        inc text + 1
@fetch  lda $ea60
        cmp #':'
        bcs @done
        cmp #' '
        beq CHRGET
        sec
        sbc #'0'
        sec
        sbc #$100 - '0'
@done   rts
        }
        +float 0.81163515709    ; RND's first seed

; Prints the greeting, and does a NEW.
        +public $e422
greet
        +point_at greeting
        jsr print_text
        jmp print_bytes_free
        +public $e42d
        jsr print_text
        +public $e430
print_bytes_free
        jsr print_memory_size
        +point_at bytes_free
        jsr print_text
        jmp new

        +table $e447, 12
default_vectors
        !word end_with_error, take_command, tokenize_buffer, list_byte + 3, dispatch + 3, evaluate_operand + 3

; Destroys: A, X.
        +public $e453
set_up_vectors
        ldx #11
@byte   lda default_vectors,x
        sta error_vector,x
        dex
        bpl @byte
        rts

        +table $e460, 19
bytes_free
        !text " BASIC BYTES FREE", RETURN, 0
greeting
        !text $93, RETURN, "    **** HALFTRACK 64 BASIC V2 ****", RETURN, RETURN, " 64K RAM SYSTEM  ", 0

; Prints how much memory an empty program leaves.
print_memory_size
        sec
        lda memory_end
        sbc program
        tax
        lda memory_end + 1
        sbc program + 1
        jmp print_whole_number
