; The commands for the whole disk: VALIDATE and NEW.

FILL_BUFFER     = 2             ; what a new disk's blocks hold is prepared here
FILL_BYTE       = $01
FILL_FIRST_BYTE = $4b           ; but 0 on track 1

; V rebuilds the BAM from the directory, and deletes the files that were never closed.
validate_command
        jsr parse_drive
        jsr initialize
        jsr empty_bam
        lda #1
        sta sector
        jsr use_chain           ; the directory
        jsr first_entry
@entry  jsr entry_type
        beq @next
        bpl @unclosed
        jsr entry_start
        jsr use_chain
        ldy #ENTRY_SIDE
        jsr entry_location
        jsr use_chain
        jmp @next
@unclosed
        lda #0
        jsr save_entry_type
@next   jsr next_entry
        bcc @entry
        jsr end_search
        jmp save_bam

; N:name,id formats the disk. N:name, with or without the comma, only empties its BAM and directory.
new_command
        jsr parse_names
        lda names_before_equals
        beq @parsed
        jmp syntax_error
@parsed jsr refuse_patterns
        jsr led_on
        lda name_count
        cmp #2
        bcc @empty
        ldy name_start + 1
        cpy command_length
        bcc @format
@empty  jsr initialize
        jsr check_version
        jmp write_empty_directory
@format lda command,y
        sta disk_id
        lda command + 1,y
        sta disk_id + 1
        jsr format_disk

; Writes a BAM with the command's first name and disk_id, and a directory with no files.
; Destroys: anything. Fails on an error.
write_empty_directory
        lda #BAM_BUFFER
        jsr select_buffer
        jsr empty_directory_block
        lda #DIRECTORY_TRACK
        sta bam + LINK_TRACK
        lda #1
        sta bam + LINK_SECTOR
        lda #PADDING
        ldx #BAM_LABEL_END - BAM_NAME
@pad    sta bam + BAM_NAME - 1,x
        dex
        bne @pad
        stx pointer
        stx last_program_track
        lda #>bam
        sta pointer + 1
        ldy #BAM_NAME
        jsr store_name
        lda disk_id
        sta bam + BAM_ID
        lda disk_id + 1
        sta bam + BAM_ID + 1
        lda #'2'
        sta bam + BAM_FORMAT
        lda #DOS_VERSION
        sta bam + BAM_FORMAT + 1
        sta bam + BAM_VERSION
        sta format_version
        jsr empty_bam
        inc sector
        jsr use_block
        jsr save_bam
        inc sector
        lda #SECONDARY_DIRECTORY
        jsr open_channel
        jsr empty_directory_block
        jsr write_at
        jmp end_search

; Lays down all 35 tracks with disk_id.
; Destroys: anything, and frees every channel. Fails on an error.
format_disk
        jsr set_up_channels
        lda #FILL_BUFFER
        jsr select_buffer
        lda #FILL_BYTE
        jsr fill_buffer
        sty sector
        tya
        sta (block),y
        iny
        sty track
        lda #JOB_BUMP
        jsr @run
@track  lda #JOB_FORMAT
        jsr @run
        lda #FILL_FIRST_BYTE
        sta BUFFERS + 256 * FILL_BUFFER
        inc track
        lda track
        cmp #LAST_TRACK + 1
        bne @track
@done   rts
@run    pha
        jsr aim_buffer
        pla
        ora drive
        ldx buffer
        jsr post_job
        jsr job_result
        bcc @done
        jsr repeat_job
        bcc @done
        ldy #0                  ; the error names no block
        sty job_blocks + 2 * FILL_BUFFER
        jmp fail_job
