; Choosing blocks for files and for the directory.

DIRECTORY_INTERLEAVE = 3
NEARLY_FULL          = 3        ; with fewer blocks free, the status warns that the disk is full

; Allocates a file's first block: the lowest free sector of the track nearest to the directory, below before above.
; Out: track, sector. Destroys: A, X, Y. Fails if the disk is full.
allocate_first
        ldy #0                  ; the distance
@wider  iny
        sty temp
        lda #DIRECTORY_TRACK
        sec
        sbc temp
        beq @full
        jsr has_room
        bne @found
        tya
        clc
        adc #DIRECTORY_TRACK
        jsr has_room
        beq @wider
@found  lda #0
        sta sector
        jmp take_sector
@full   lda #LAST_TRACK + 1
        sta track
        lda #1
        sta sector
        lda #ERROR_ILLEGAL_TRACK
        jmp fail_at_block

; Allocates the block to follow the current buffer's, in a file.
; Out: track, sector. Destroys: A, X, Y. Fails if the disk is full.
allocate_after_buffer
        jsr locate_buffer

; Allocates the block to follow the one at track and sector, in a file. A full track is left for the next one away
; from the directory, and the end of the disk for the other side of the directory.
allocate_next
        lda interleave

; The same, with A sectors between the two. The directory never leaves its track.
allocate_with_step
        sta sector_step
        ldy #3                  ; this side, the other, and what is left of this one
@look   lda track
        jsr has_room
        bne @found
        ldx track
        cpx #DIRECTORY_TRACK
        beq @full
        bcc @below
        inc track
        cpx #LAST_TRACK
        bcc @look
        lda #DIRECTORY_TRACK - 1
        bne @cross
@below  dec track
        bne @look
        lda #DIRECTORY_TRACK + 1
@cross  sta track
        lda #0
        sta sector
        dey
        bne @look
@full   lda #ERROR_DISK_FULL
        jmp fail
@found  lda track
        jsr sectors_on_track
        sta temp
        lda sector
        clc
        adc sector_step
        cmp temp
        bcc @start
        sbc temp
        beq @start
        sbc #1                  ; each time round starts one sector earlier
@start  sta sector

; Allocates the first free sector from `sector` on, or else from 0 on, of a track that has room.
; Destroys: A, X, Y.
take_sector
        jsr find_free_sector
        bcc @found
        lda #0
        sta sector
        jsr find_free_sector
@found  jsr use_block
        lda free_high
        bne @done
        lda free_low
        cmp #NEARLY_FULL
        bcs @done
        lda #ERROR_DISK_FULL
        jsr report_error
        lda #ONLY_A_WARNING
        sta error_pending
@done   rts

; Moves `sector` on to the first free one of `track`. Fails if the track's free count and bits disagree.
; Out: C set if there is none. Destroys: A, X, Y.
find_free_sector
        jsr hold_track
        jsr check_count
        lda track
        jsr sectors_on_track
        sta count
@look   lda sector
        cmp count
        bcs @done
        jsr find_bit
        clc
        bne @done
        inc sector
        bne @look
@done   rts

; Fails if the free count of `track` is not the number of its bits that are set.
; Destroys: A, X, Y.
check_count
        lda track
        asl
        asl
        tax
        ldy bam,x
@byte   inx
        txa
        and #3
        beq @counted
        lda bam,x
@bit    beq @byte
        lsr
        bcc @bit
        dey
        ora #0
        bpl @bit
@counted
        tya
        bne @wrong
        rts
@wrong  lda #ERROR_BAD_BAM
        jmp fail_at_block

; In: A = track. Out: `track` is set to it; Z set if it is full. Destroys: A, X.
has_room
        sta track
        asl
        asl
        tax
        lda bam,x
        rts

; Frees the blocks of the chain that starts at track and sector.
; Destroys: anything but the search. Fails on an error.
free_chain
        lda #<free_block
        ldx #>free_block
        bne walk_chain

; Marks the blocks of the chain that starts at track and sector as in use.
use_chain
        lda #<use_block
        ldx #>use_block

; Calls the routine at XA for each block of the chain that starts at track and sector.
walk_chain
        sta target
        stx target + 1
        lda #SECONDARY_SOURCE
        jsr open_channel
        lda track
        beq @done
@block  jsr check_block
        jsr @visit
        jsr swap_buffers
        jsr read_at
        jsr follow_link
        bne @block
@done   ldx channel
        jmp free_channel
@visit  jmp (target)
