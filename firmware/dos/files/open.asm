; OPEN with a name, on any secondary address but the command channel's.

; In: command, secondary. Destroys: anything. Fails on an error.
open_name
        lda secondary
        jsr free_secondary
        lda command
        cmp #'#'
        beq @buffer
        cmp #'$'
        beq @directory
        cmp #'*'
        bne open_file
        lda secondary
        ora disk_changed
        bne open_file
        lda last_program_track
        beq open_file
        sta track
        lda last_program_sector
        sta sector
        jmp open_to_send
@buffer jmp open_buffer
@directory
        lda secondary
        bne @raw
        jmp open_listing
@raw    jsr need_disk
        lda #DIRECTORY_TRACK
        sta track
        lda #0
        sta sector
        jmp open_to_send

; Opens the file that the command names, for what its options say.
open_file
        lda #BAM_BUFFER - 2
        sta first_buffer
        jsr parse_file_name
        jsr need_disk
        jsr find_named_file
        bcs @absent
        jsr entry_start
        lda track
        beq @no_blocks
        lda wanted_mode
        cmp #MODE_WRITE
        bne open_existing
        lda wanted_type
        cmp #TYPE_REL
        beq open_existing
        jmp overwrite_file
@no_blocks                      ; such as a line of directory art
        jsr find_gap
@absent lda wanted_type
        cmp #TYPE_REL
        bne @not_relative
        lda name_count
        cmp #3
        bcc file_not_found
        jsr refuse_wildcards
        jmp create_relative
@not_relative
        lda wanted_mode
        cmp #MODE_WRITE
        bne file_not_found
        jmp create_named_file

file_not_found
        lda #ERROR_NOT_FOUND
        jmp fail

; Opens the entry's file to read it, to append to it, or by records.
open_existing
        jsr entry_type
        bmi @closed
        lda wanted_mode
        cmp #MODE_MODIFY
        beq @closed
        lda #ERROR_STILL_OPEN
        jmp fail
@closed jsr check_type
        cmp #TYPE_REL
        bne @chain
        jmp open_relative
@chain  jsr entry_start
        lda wanted_mode
        cmp #MODE_APPEND
        beq @append
        jsr note_program
        jsr open_to_send
        jmp remember_entry
@append lda secondary
        jsr open_chain
        jsr remember_entry

        jmp append_to_chain

; Opens the chain at track and sector for the computer to read.
; A file's first byte never goes with EOI: a file of one byte goes on with its link, and that byte again.
open_to_send
        lda secondary
        jsr open_chain
        ldx channel
        lda channel_flags,x
        and #AT_LAST_BYTE
        beq @done
        lda #CAN_READ
        sta channel_flags,x
        lda #$ff
        sta channel_offset,x
@done   rts

; Fails if a type was asked for and the entry has another.
; Out: A = the entry's TYPE_. Destroys: Y.
check_type
        jsr entry_type
        and #TYPE_MASK
        ldy wanted_type
        beq @done
        cmp wanted_type
        bne wrong_type
@done   rts

wrong_type
        lda #ERROR_WRONG_TYPE
        jmp fail

file_exists
        lda #ERROR_EXISTS
        jmp fail

; Opens a file for writing whose name is taken. That takes an "@", unless the old file was never closed.
overwrite_file
        jsr entry_type
        bpl @unclosed
        lda replace_wanted
        beq file_exists
        jsr default_to_sequential
        jsr check_type
        lda secondary
        jsr start_chain
        lda #MODE_REPLACE
        sta channel_mode,x
        jsr remember_entry
        ldy #ENTRY_REPLACEMENT
        jsr set_entry_location
        jsr entry_type
        ora #REPLACING
        jmp save_entry_type
@unclosed
        lda #0
        jsr save_entry_type
        jsr find_gap

; Creates a file with the command's name, after a search that did not find it.
create_named_file
        jsr refuse_wildcards
        jsr default_to_sequential
        lda secondary
        jsr create_file
        jsr entry_start
        jsr note_program
        jmp save_bam_held

; Starts a new file with the command's first name and wanted_type, after a search that did not find that name.
; In: A = secondary address. Out: entry. Destroys: anything. Fails on an error.
create_file
        jsr start_chain
        jsr enter_file
        lda wanted_type
        jmp save_entry_type

; Makes a new entry for the current channel, whose buffer is aimed at the file's first block.
; Out: entry, still unused and unsaved; X = channel. Destroys: A, Y, track, sector. Fails on an error.
enter_file
        lda channel
        pha
        jsr new_entry
        pla
        tax
        jsr select_channel
        jsr locate_buffer
        ldy #ENTRY_START
        jsr set_entry_location
        jmp remember_entry

; Destroys: A.
default_to_sequential
        lda wanted_type
        bne @done
        lda #TYPE_SEQ
        sta wanted_type
@done   rts

; Fails if the command's first name or its last option is a pattern, as a record size of 42 or 63 is.
; Destroys: A, X, Y.
refuse_wildcards
        ldx #0
        jsr has_wildcard
        beq @refuse
        ldx name_count
        dex
        jsr has_wildcard
        bne @done
@refuse lda #ERROR_WILDCARD
        jmp fail
@done   rts
