; Taking commands apart: drive numbers, names and numbers.

CURSOR_RIGHT = $1d

; Out: C clear and Y = the offset after the command's first colon, or C set and Y = 0. Destroys: A.
find_colon
        lda #':'

; The same for the character in A.
find_character
        ldy #0

; The same from offset Y on.
find_character_from
@look   cpy command_length
        bcs @none
        iny
        cmp command - 1,y
        bne @look
        clc
        rts
@none   ldy #0
        rts

; Takes the drive number from before the colon, or else from the end of the command.
; Out: drive. Destroys: A, Y.
parse_drive
        jsr find_colon
        dey
        bcc @before
        ldy command_length
@before lda command - 1,y

; In: A = a character. Out: C clear if it is a drive number. Drive 1, which is never ready, is noted in `drive`.
; Destroys: A.
note_drive
        eor #'0'
        cmp #2
        bcs @done
        ora drive
        sta drive
@done   rts

; Splits what follows the colon into names. Fails if there is no colon.
; Destroys: A, X, Y.
parse_names
        jsr find_colon
        bcc split_names
name_missing
        lda #ERROR_NO_NAME
        jmp fail

; Splits the command into names at commas and equals signs, and takes the drive numbers off.
; In: Y = offset of the first name. Out: name_count, names_before_equals, name_start, name_length, drive.
; Destroys: A, X, Y.
split_names
        cpy #2
        bcc split_at_commas
        lda command - 2,y
        jsr note_drive

; The same with no regard to a drive.
split_at_commas
        ldx #0
        stx names_before_equals
@name   tya
        sta name_start,x
@letter cpy command_length
        bcs @last
        lda command,y
        iny
        cmp #','
        beq @separator
        cmp #'='
        bne @letter
        lda names_before_equals
        bne @separator
        stx names_before_equals
        inc names_before_equals
@separator
        dey
        jsr @measure
        iny
        cpx #MAX_NAMES
        beq @done
        lda command + 1,y
        cmp #':'
        bne @name
        lda command,y
        cmp #'0'                ; a later name on drive 1 keeps its prefix, and so matches no file
        bne @name
        iny
        iny
        bne @name
@last   jsr @measure
@done   stx name_count
        rts
@measure
        tya
        sec
        sbc name_start,x
        bne @length
        lda #1                  ; an empty name is taken to be the byte that follows it
@length sta name_length,x
        inx
        rts

; Reads a list of patterns that may end in =type.
; Out: A = how many patterns, Y = the TYPE_, or 0 for any. Destroys: X.
parse_type_filter
        ldy #0
        ldx names_before_equals
        beq @all
        cpx name_count
        beq @all
        ldy name_start,x
        lda command,y
        ldy #TYPE_REL
@look   cmp @letters - 1,y
        beq @found
        dey
        bne @look
@found  txa
        rts
@all    lda name_count
        rts
@letters
        !text "SPUR"

; In: X = which name. Out: Z set if it has a * or a ? in it. Destroys: A, Y.
has_wildcard
        lda name_length,x
        sta count
        ldy name_start,x
@letter lda command,y
        cmp #'*'
        beq @done
        cmp #'?'
        beq @done
        iny
        dec count
        bne @letter
        tya
        ora #1
@done   rts

; Reads new=old[,old...], where no name may be a pattern. Fails if the command is not like that.
; Destroys: A, X, Y.
parse_assignment
        jsr parse_names
        lda names_before_equals
        cmp #1
        bne syntax_error
        ldy name_start + 1      ; the new name's drive counts only if the old name has it too
        lda command + 1,y
        cmp #':'
        beq refuse_patterns
        lda #0
        sta drive

; Fails if any name is a pattern.
; Destroys: A, X, Y.
refuse_patterns
        ldx name_count
@name   dex
        jsr has_wildcard
        beq syntax_error
        txa
        bne @name
        rts

syntax_error
        lda #ERROR_SYNTAX
        jmp fail

; Reads up to four decimal numbers, from after the colon or else from the fourth character on.
; Out: arguments, each modulo 256; 0 for those that are missing. Destroys: A, X, Y. Fails if there are more.
parse_arguments
        jsr find_colon
        bcc @start
        ldy #3
@start  ldx #0
@number jsr parse_number
        sta arguments,x
        inx
        cpx #4
        bne @number
        jsr skip_separators
        cpy command_length
        bcc syntax_error
        rts

; Moves Y, an offset in the command, past spaces, commas and cursor-rights.
; Destroys: A.
skip_separators
        dey
@skip   iny
        lda command,y
        cmp #' '
        beq @skip
        cmp #CURSOR_RIGHT
        beq @skip
        cmp #','
        beq @skip
        rts

; Reads a number, of which the last three digits count.
; In: Y = offset in the command. Out: A = the number, Y past it and the character that ends it.
parse_number
        jsr skip_separators
        lda #0
        sta product             ; the last three digits, highest first
        sta product + 1
        sta product + 2
@digit  cpy command_length
        bcs @sum
        lda command,y
        iny
        eor #'0'
        cmp #$10
        bcs @sum
        pha
        lda product + 1
        sta product
        lda product + 2
        sta product + 1
        pla
        sta product + 2
        bcc @digit
@sum    lda product
        jsr @times_ten
        adc product + 1
        jsr @times_ten
        adc product + 2
        rts
@times_ten
        asl
        sta temp
        asl
        asl
        clc
        adc temp
        clc
        rts
