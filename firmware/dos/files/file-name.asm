; The name and options of an OPEN, and the search for that name.

; Takes apart [@][0]:name[,type][,mode] and name,L,size.
; Out: the names, replace_wanted, wanted_type, wanted_mode, wanted_size. Destroys: A, X, Y.
parse_file_name
        ldx #0
        stx wanted_type
        stx wanted_mode
        jsr find_colon
        bcs @split
@before dey                     ; a comma has no place before the colon
        beq @drive
        lda command - 1,y
        cmp #','
        bne @before
        jmp syntax_error
@drive  jsr find_colon
        lda command
        cmp #'@'
        bne @split
        inx
@split  stx replace_wanted
        jsr split_names
        ldx #1
        cpx names_before_equals ; what follows an equals sign in the name is ignored
        bne @first
        inx
@first  jsr @option
        inx
        lda wanted_type
        cmp #TYPE_REL
        bne @second
        ldy name_start,x
        lda command,y
        sta wanted_size
        jmp @defaults
@second jsr @option
@defaults
        lda secondary           ; LOAD reads and SAVE writes, and both mean a program
        cmp #SECONDARY_SAVE + 1
        bcs @done
        sta wanted_mode
        lda wanted_type
        bne @done
        lda #TYPE_PRG
        sta wanted_type
@done   rts
@option cpx name_count
        bcs @done
        ldy name_start,x
        lda command,y
        ldy #MODE_MODIFY
@mode   cmp @modes,y
        bne @not_mode
        sty wanted_mode
@not_mode
        dey
        bpl @mode
        ldy #TYPE_REL
@type   cmp @types,y
        bne @not_type
        sty wanted_type
@not_type
        dey
        bpl @type
        rts
@modes  !text "RWAM"
@types  !text "DSPUL"

; Looks for the command's first name. A LOAD whose name starts with "*" prefers the first program.
; Out: entry, or C set if there is none. Destroys: A, X, Y, track, sector. Fails on an error.
find_named_file
        lda command
        eor #'*'
        ora secondary
        bne @any
        jsr first_entry
@entry  jsr entry_type
        and #TYPE_MASK
        eor #TYPE_PRG
        beq @found
        jsr next_entry
        bcc @entry
@any    ldx #0
        jmp find_file
@found  clc
        rts

; Moves the search on from the entry in hand until it has passed an unused one, or to the end.
; Destroys: A, X, Y, track, sector. Fails on an error.
find_gap
        jsr skip_entry
@look   bcs @done
        jsr next_entry
        lda gap_track
        beq @look
@done   rts

; Notes track and sector as the start of the file that LOAD "*" gives next, if this is a LOAD or a SAVE.
; Destroys: A.
note_program
        lda secondary
        cmp #SECONDARY_SAVE + 1
        bcs @done
        lda track
        sta last_program_track
        lda sector
        sta last_program_sector
@done   rts
