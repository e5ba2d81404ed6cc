; What the KERNAL says on the screen, and its error returns.

        * = $f0bd
; Each ends with a character that has bit 7 set. Programs name a message by its offset.
messages
io_error_text   !text RETURN, "I/O ERROR ", '#' + $80
searching_text  !text RETURN, "SEARCHING", ' ' + $80
for_text        !text "FOR", ' ' + $80
play_text       !text RETURN, "PRESS PLAY ON TAP", 'E' + $80
record_text     !text "PRESS RECORD & PLAY ON TAP", 'E' + $80
loading_text    !text RETURN, "LOADIN", 'G' + $80
saving_text     !text RETURN, "SAVING", ' ' + $80
verifying_text  !text RETURN, "VERIFYIN", 'G' + $80

; Prints the message at offset Y if progress is being reported. Out: carry clear. Destroys: A, Y.
        +public $f12b
report
        jmp report_if_wanted

; Prints the message at offset Y. Out: carry clear. Destroys: A, Y.
        +public $f12f
print_message
        lda messages,y
        and #%01111111
        jsr CHROUT
        iny
        lda messages - 1,y
        bpl print_message
        rts

; Says SEARCHING, and for what, if progress is being reported. Destroys: A, Y.
        +public $f5af
report_searching
        ldy #searching_text - messages
        jsr report
        lda name_length
        beq name_printed
        ldy #for_text - messages
report_with_name
        jsr report
        lda message_mode
        bpl name_printed

; Prints the file name. Destroys: A, Y.
        +public $f5c1
print_name
        ldy #$ff
@next   iny
        cpy name_length
        beq name_printed
        lda (name),y
        jsr CHROUT
        jmp @next
name_printed
        rts

; Says LOADING or VERIFYING if progress is being reported. Destroys: A, Y.
        +public $f5d2
report_loading
        ldy #verifying_text - messages
        lda verifying
        bne @say
        ldy #loading_text - messages
@say    jmp report

; Says SAVING and the name if progress is being reported. Destroys: A, Y.
        +public $f68f
report_saving
        ldy #saving_text - messages
        jmp report_with_name

; The error returns. Each resets the channels and returns to the KERNAL's caller with its number in A and carry set.
        +public $f6fb
too_many_files
        jsr fail
        +public $f6fe
file_already_open
        jsr fail
        +public $f701
file_not_open
        jsr fail
        +public $f704
file_not_found
        jsr fail
        +public $f707
device_not_present
        jsr fail
        +public $f70a
not_input_file
        jsr fail
        +public $f70d
not_output_file
        jsr fail
        +public $f710
missing_file_name
        jsr fail
        +public $f713
illegal_device
        jsr fail

; Numbers the error by which of the calls above came here.
fail
        pla
        tay
        pla
        tya
        ldy #0
        sec
        sbc #<too_many_files
@count  iny
        sbc #3
        bcs @count
        tya
        pha
        jsr CLRCHN
        bit message_mode
        bvc @quiet
        ldy #io_error_text - messages
        jsr print_message
        pla
        pha
        ora #'0'
        jsr CHROUT
@quiet  pla
        sec
        rts

; The rest of `report`.
report_if_wanted
        clc
        bit message_mode
        bpl @done
        jmp print_message
@done   rts
