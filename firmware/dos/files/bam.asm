; The block availability map, which stays in buffer 4 while its disk is in the drive.
;
; The two tracks that were last worked on are "held". Whenever the BAM is saved with work unfinished, these are
; saved as full, so that the blocks of a file that is never closed are not given out again.

; The I command: frees all files' channels and gets to know the disk.
; Destroys: anything. Fails on an error.
initialize
        jsr drop_files

; Learns the disk's ID and loads its BAM.
; Destroys: anything but the channels. Fails on an error.
load_bam
        jsr seek_directory
        bcc read_bam
        jmp fail_job

; Does load_bam if the disk has been changed.
know_disk
        lda disk_changed
        ora no_disk
        ora drive
        bne initialize
        rts

; The same before work on files, which reports a missing disk as "drive not ready".
need_disk
        lda disk_changed
        ora no_disk
        ora drive
        beq @done
        jsr identify_disk
        bne @missing
@done   rts
@missing
        lda #ERROR_NOT_READY
        jmp fail

; Gets to know the disk, as after a change.
; Out: Z set if there is one. Destroys: anything. Fails on any other error.
identify_disk
        jsr drop_files
        jsr seek_directory
        bcc read_bam
        cmp #RESULT_NO_SYNC
        beq @missing
        cmp #RESULT_NOT_READY
        beq @missing
        jmp fail_job
@missing
        tay
        rts

; Out: Z set. Destroys: A, X, Y. Fails on an error.
read_bam
        jsr read_buffer
        lda bam + BAM_VERSION
        sta format_version
        jsr adopt_bam
        sta bam_dirty
        rts

; Starts afresh with the BAM that is now in its buffer.
; Out: A = 0, Z set. Destroys: X, Y.
adopt_bam
        ldx #0
        stx free_low
        ldy #4 * LAST_TRACK
@track  cpy #4 * DIRECTORY_TRACK
        beq @next
        lda bam,y
        clc
        adc free_low
        sta free_low
        bcc @next
        inx
@next   dey
        dey
        dey
        dey
        bne @track
        stx free_high
        tya
        sta held_tracks
        sta held_tracks + 1
        sta disk_changed
        sta no_disk
        rts

; Seeks the directory track with the BAM's buffer.
; Out: A = result, X = buffer, C set if it failed. Destroys: Y.
seek_directory
        jsr led_on
        lda drive
        bne @seek
        lda #$ff
        sta no_disk             ; until the BAM has been read
@seek   jsr aim_at_bam
        lda #BAM_BUFFER
        ldx #DIRECTORY_TRACK
        jmp seek_track

; Makes the BAM's buffer the current one, and aims it at the BAM's block.
; Destroys: A, Y, track, sector.
aim_at_bam
        lda #DIRECTORY_TRACK
        sta track
        lda #0
        sta sector
        lda #BAM_BUFFER
        sta buffer
        jmp aim_slot

; Writes the BAM, if it has changed, and lets go of the held tracks.
; Destroys: A, X, Y, track, sector. Fails on an error.
save_bam
        lda bam_dirty
        beq @done
        lda #0
        sta bam_dirty
        sta held_tracks
        sta held_tracks + 1
        jsr post_bam
        jmp await_job
@done   rts

; Writes the BAM with the held tracks marked as full.
; Destroys: A, X, Y, track, sector. Fails on an error.
save_bam_held
        jsr check_version
        lda #0
        ldx #7
@clear  sta held_entries,x
        dex
        bpl @clear
        jsr @exchange
        jsr post_bam
        jsr settle_job
        php
        pha
        jsr @exchange
        pla
        plp
        bcc @done
        ldx #BAM_BUFFER
        jmp fail_job
@exchange
        ldx #0
        lda held_tracks
        jsr @track
        ldx #4
        lda held_tracks + 1
@track  asl
        asl
        beq @done
        tay
@byte   lda bam,y
        pha
        lda held_entries,x
        sta bam,y
        pla
        sta held_entries,x
        iny
        inx
        txa
        and #3
        bne @byte
@done   rts

; Starts writing the BAM's buffer.
; Out: X = BAM_BUFFER. Destroys: A, Y, track, sector.
post_bam
        jsr check_version
        lda #BAM_BUFFER
        tax
        jsr aim_slot
        lda #JOB_WRITE
        jmp post_job

; Fails, naming the BAM's block, if another version of the DOS formatted the disk.
; Out: track and sector of the BAM. Destroys: A.
check_version
        lda #DIRECTORY_TRACK
        sta track
        lda #0
        sta sector
        lda format_version
        beq @done
        cmp #DOS_VERSION
        beq @done
        lda #ERROR_VERSION
        jmp fail_at_block
@done   rts

; Makes `track` the newer of the held tracks.
; Destroys: A, X.
hold_track
        lda track
        cmp held_tracks
        beq @done
        ldx held_tracks
        stx held_tracks + 1
        sta held_tracks
@done   rts

; In: track, sector. Out: X = offset of the block's byte in the BAM, mask = its bit, Z set if it is in use.
; Destroys: A.
find_bit
        lda sector
        and #7
        tax
        lda @bits,x
        sta mask
        lda sector
        lsr
        lsr
        lsr
        sta temp
        lda track
        asl
        asl
        sec
        adc temp
        tax
        lda bam,x
        and mask
        rts
@bits   !byte $01, $02, $04, $08, $10, $20, $40, $80

; Marks the block at track and sector as in use.
; Destroys: A, X.
use_block
        jsr hold_track
        jsr find_bit
        beq @done
        jsr flip_bit
        dec bam,x
        cpx #4 * DIRECTORY_TRACK
        bne count_one_less
@done   rts

; Takes one off BLOCKS FREE.
; Destroys: A.
count_one_less
        lda free_low
        bne @low
        dec free_high
@low    dec free_low
        rts

; Marks the block at track and sector as free.
; Destroys: A, X.
free_block
        jsr hold_track
        jsr find_bit
        bne @done
        jsr flip_bit
        inc bam,x
        cpx #4 * DIRECTORY_TRACK
        beq @done
        inc free_low
        bne @done
        inc free_high
@done   rts

; In: X and mask from find_bit. Out: X = offset of the track's free count. Destroys: A.
flip_bit
        lda bam,x
        eor mask
        sta bam,x
        lda #1
        sta bam_dirty
        txa
        and #<!3
        tax
        rts

; Marks every block but the BAM's own as free.
; Destroys: A, X, Y, track, sector.
empty_bam
        lda #LAST_TRACK
        sta track
@track  lda track
        asl
        asl
        tay
        lda track
        jsr sectors_on_track
        sta bam,y
        lda #$ff
        sta bam + 1,y
        sta bam + 2,y
        lda @last_bits,x
        sta bam + 3,y
        dec track
        bne @track
        jsr adopt_bam
        sta sector
        lda #DIRECTORY_TRACK
        sta track
        jmp use_block
@last_bits
        !byte %00000001, %00000011, %00000111, %00011111
