; BASIC 3.5's disk statements, and DS and DS$. They talk on the bus directly, so they need no file number and leave the
; program's open files alone.

PLAN_COMMAND    = 0
PLAN_DIRECTORY  = 1
PLAN_LOAD       = 2
PLAN_SAVE       = 3

FIRST_DRIVE     = 8
CHANNEL_DATA    = $60
CHANNEL_CLOSE   = $e0
CHANNEL_OPEN    = $f0
COMMANDS        = CHANNEL_DATA | 15

        * = $b250
; Carries out a statement that starts with none of BASIC V2's tokens.
disk_statement_or_let
        jsr plan_disk_statement
        bcs @disk
        jmp let_statement
@disk   cpx #PLAN_LOAD
        bcc @bus
        bne @save
        lda #0
        sta verifying
        jmp load_program
@save   jmp save_program
@bus    txa
        bne directory
        jsr borrow_bus
        lda #COMMANDS
        ldx name_length
        jsr send

; Gives the bus back to the file of a CMD. Destroys: A, X.
return_bus
        ldx channel
        beq @done
        jmp choose_output_file
@done   rts

directory
        jsr borrow_bus
        lda #CHANNEL_OPEN
        ldx name_length
        jsr send
        lda #CHANNEL_DATA
        jsr receive
        lda #CHANNEL_CLOSE
        ldx #0
        jsr send
        jsr return_bus
        jsr list_directory
@print  jsr next_of_answer
        bcs @done
        jsr print_character
        jmp @print
@done   rts

; Reads the status of the drive that was last used, and keeps ST. Destroys: A, X, Y.
fetch_status
        lda status
        pha
        lda device
        pha
        cmp #FIRST_DRIVE
        bcs @ask
        lda #FIRST_DRIVE
        sta device
@ask    jsr borrow_bus
        lda #COMMANDS           ; asking a drive that is not there to talk would hang the bus
        ldx #0
        jsr send
        lda #COMMANDS
        jsr receive
        jsr keep_status
        jsr return_bus
        pla
        sta device
        pla
        sta status
        rts

; Destroys: A, X.
borrow_bus
        lda channel
        beq @free
        jsr CLRCHN
@free   lda #0
        sta status
        rts

; Sends X bytes of the file's name to `device`. In: A = the secondary address. Destroys: A, X, Y.
send
        tay
        lda device
        jsr LISTEN
        tya
        jsr SECOND
        bit status
        bmi @absent
        ldy #0
        txa
        beq @done
@byte   lda (file_name),y
        jsr CIOUT
        iny
        dex
        bne @byte
@done   jmp UNLSN
@absent +fail ERROR_NOT_PRESENT

; Reads all that `device` has to say. In: A = the secondary address. Destroys: A, Y.
receive
        tay
        jsr start_answer
        lda device
        jsr TALK
        tya
        jsr TKSA
@byte   jsr ACPTR
        jsr add_to_answer
        beq @byte
        jmp UNTLK
