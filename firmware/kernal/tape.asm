; No Datassette is connected. So a use of the tape asks for its keys, and waits until STOP is pressed.

        * = $f810
; For OPEN, which writes if there is a secondary address.
open_tape
        ldy #play_text - messages
        lda secondary
        and #$0f
        beq ask_for_tape
        ldy #record_text - messages

; In: Y = the message. Out: error 0. Destroys: A, Y.
ask_for_tape
        jsr print_message
@wait   jsr STOP
        bne @wait
        lda #0
        sec
        rts
