; The commands for whole files: SCRATCH, RENAME and COPY.

; S:pattern[,pattern...][=type] spares locked and open files. The status gives the count as its track.
scratch_command
        jsr parse_names
        jsr parse_type_filter
        sta name_count
        sty wanted_type
        jsr need_disk
        jsr led_on
        lda #0
        sta tally
        jsr first_entry
@entry  lda name_count
        ldy wanted_type
        jsr entry_matches
        bne @next
        jsr entry_type
        and #LOCKED
        bne @next
        jsr entry_is_open
        beq @next
        jsr scratch_entry
        inc tally
@next   jsr next_entry
        bcc @entry
        jsr end_search
        lda tally
        sta track
        lda #0
        sta sector
        lda #STATUS_SCRATCHED
        jmp set_status

; Deletes the entry's file. The chain of one that was never closed cannot be trusted, so its blocks stay in use.
; Destroys: anything but the search. Fails on an error.
scratch_entry
        jsr entry_type
        pha
        lda #0
        jsr save_entry_type
        ldy #ENTRY_SIDE
        jsr entry_location
        jsr free_chain
        pla
        bpl @done
        and #REPLACING
        bne @done
        jsr entry_start
        jsr free_chain
@done   jmp save_bam

; R:new=old
rename_command
        jsr parse_assignment
        lda name_count
        cmp #2
        beq @two
        jmp syntax_error
@two    jsr check_names
        ldx #1
        jsr find_file
        jsr name_entry
        jsr save_entry
        jmp end_search

; Makes sure that the old names of the command exist and that the new one does not.
; Out: source_tracks, source_sectors; wanted_type and wanted_size of the first old file; the search is at the end of the directory.
; Destroys: anything. Fails if not.
check_names
        jsr need_disk
        jsr led_on
        ldx name_count
@old    dex
        beq @new
        jsr find_file
        bcs @absent
        jsr entry_type
        and #TYPE_MASK
        sta wanted_type
        ldy #ENTRY_RECORD_SIZE
        lda (entry),y
        sta wanted_size
        jsr entry_start
        ldx name_index
        sta source_sectors - 1,x
        lda track
        sta source_tracks - 1,x
        jmp @old
@new    jsr find_file
        bcc @exists
        rts
@absent jmp file_not_found
@exists jmp file_exists

; C:new=old[,old...] joins up to four files. The new one has the type of the first.
copy_command
        jsr find_colon
        bcc @files
        jmp unknown_command     ; a drive with two disks would copy one to the other
@files  jsr parse_assignment
        jsr check_names
        lda wanted_type
        cmp #TYPE_REL
        beq @relative
        lda #SECONDARY_TARGET
        jsr create_file
        jsr end_search
        lda #<put_file_byte
        ldx #>put_file_byte
        bne @copy
@relative
        lda #SECONDARY_TARGET
        sta secondary
        jsr create_relative
        jsr end_search
        lda #<put_copied_byte
        ldx #>put_copied_byte
@copy   sta target
        stx target + 1
        lda #1
        sta tally
@file   ldx tally
        lda source_tracks - 1,x
        sta track
        lda source_sectors - 1,x
        sta sector
        jsr copy_chain
        inc tally
        lda tally
        cmp name_count
        bne @file
        lda #SECONDARY_TARGET
        jsr close_channel
        jmp finish_command

; Gives each byte of the chain at track and sector to the routine at target, with the new file's channel current.
; Destroys: anything. Fails on an error.
copy_chain
        lda #SECONDARY_SOURCE
        jsr open_chain
@byte   ldx channel
        lda channel_flags,x
        bpl @done
        ldy channel_byte,x
        lda #SECONDARY_TARGET
        jsr find_channel
        tya
        jsr @put
        lda #SECONDARY_SOURCE
        jsr find_channel
        jsr next_file_byte
        jmp @byte
@done   jmp free_channel
@put    jmp (target)
