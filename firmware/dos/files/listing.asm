; LOAD "$": the directory as a BASIC program. Every line is 32 bytes long, and they are made eight at a time.

LINE_SIZE       = 32
LINE_NUMBER     = 2
LINE_TEXT       = 4
LOAD_ADDRESS    = $0401
FALSE_LINK      = $01           ; both bytes; the computer relinks the lines
REVERSE_ON      = $12
QUOTE           = $22

; Opens $, $0, $pattern or $0:pattern,pattern=type.
; Destroys: anything. Fails on an error.
open_listing
        lda #0
        sta listing_names
        sta listing_type
        sta listing_offset
        ldy command_length
        dey
        beq @open
        dey
        bne @patterns
        lda command + 1
        jsr note_drive
        bcc @open
@patterns
        jsr find_colon
        bcc @split
        iny
@split  jsr split_names
        jsr parse_type_filter
        sta listing_names
        sty listing_type
@open   jsr need_disk
        jsr first_entry         ; the listing comes after the search in the queue for buffers
        lda #DIRECTORY_TRACK
        sta listing_track
        lda #1
        sta listing_sector
        lda secondary
        jsr open_channel
        lda #KIND_LISTING
        sta channel_kind,x
        jsr start_lines
        jsr write_title
        jmp more_lines

; Fetches the listing's next byte.
; Destroys: anything but channel. Fails on an error.
next_listing_byte
        ldx channel
        lda channel_flags,x
        and #AT_LAST_BYTE
        bne @ended
        inc channel_offset,x
        bne fetch_listing_byte
        jsr start_lines
        jmp add_lines
@ended  lda #0
        sta channel_flags,x
        rts

; Fills the rest of the current channel's buffer after the line just written, and fetches its first byte.
more_lines
        jsr next_line

; The same, from `line` on.
add_lines
        lda channel
        pha
        jsr list_entries
        jsr end_search
        pla
        tax
        jsr select_channel
        lda #0
        sta channel_offset,x

; In: X = channel. Destroys: A, Y.
fetch_listing_byte
        ldy channel_offset,x
        lda (block),y
        sta channel_byte,x
        lda #CAN_READ
        cpy #0
        beq @flags
        cpy listing_end
        bne @flags
        lda #CAN_READ | AT_LAST_BYTE
@flags  sta channel_flags,x
        rts

; Writes lines until the buffer is full or the listing is complete.
; Out: listing_end = offset of the listing's last byte, or 0 if there is more to come.
list_entries
        lda listing_track
        beq write_total
        sta track
        lda listing_sector
        sta sector
        lda listing_offset
        sta entry
        jsr go_to_entry
@entry  lda listing_names
        ldy listing_type
        jsr entry_matches
        bne @skip
        jsr write_entry
        jsr next_line
        beq @full
@skip   jsr next_entry
        bcc @entry
        bcs write_total
@full   sta listing_end
        sta listing_track
        jsr next_entry
        bcs @done
        jsr locate_buffer
        sta listing_sector
        lda track
        sta listing_track
        lda entry
        sta listing_offset
@done   rts

; Writes the BLOCKS FREE line and the end of the program.
write_total
        lda free_low
        ldx free_high
        jsr start_line
        ldx #0
@letter lda @text,x
        beq @end
        jsr put_letter
        inx
        bne @letter
@end    ldy #LINE_SIZE - 3
        jsr put_letter
        jsr put_letter
        lda line
        ora #LINE_SIZE - 1
        sta listing_end
        rts
@text   !text "BLOCKS FREE.", 0

; Writes the load address and the line with the disk's name, which together are as long as any other line.
write_title
        ldy #@start_end - @start - 1
@fixed  lda @start,y
        sta (line),y
        dey
        bpl @fixed
        ldy #@start_end - @start
        ldx #BAM_NAME
@letter lda bam,x
        cmp #PADDING
        bne @store
        lda #' '
@store  cpx #BAM_NAME + NAME_SIZE
        bne @put
        lda #QUOTE
@put    jsr put_letter
        inx
        cpy #LINE_SIZE - 1
        bne @letter
        lda #0
        jmp put_letter
@start  !word LOAD_ADDRESS
        !byte FALSE_LINK, FALSE_LINK, 0, 0, REVERSE_ON, QUOTE
@start_end

; Writes the entry's line: its size as the line number, its name in quotes, its type and marks.
write_entry
        ldy #ENTRY_BLOCKS + 1
        lda (entry),y
        tax
        dey
        lda (entry),y
        pha
        jsr start_line
        pla
        iny
        cpx #0
        bne @name
        cmp #100
        bcs @name
        iny
        cmp #10
        bcs @name
        iny
@name   jsr write_name
        jsr entry_type
        tax
        ldy count
        lda #' '
        cpx #CLOSED
        bcs @splat
        lda #'*'
@splat  jsr put_letter
        txa
        pha
        and #TYPE_MASK
        sta temp
        asl
        adc temp
        tax
        jsr @type_letter
        jsr @type_letter
        jsr @type_letter
        pla
        and #LOCKED
        beq @done
        lda #'<'
        jsr put_letter
@done   rts
@type_letter
        lda @types,x
        inx
        jmp put_letter
@types  !text "DELSEQPRGUSRREL", "EL", 8, "??????"

; Writes the entry's name at offset Y. The closing quote takes the place of the first padding, and the rest shows.
; Out: count = the offset after it. Destroys: A, X, Y.
write_name
        lda #QUOTE
        sta mask                ; 0 once the quote is closed
        jsr put_letter
        sty count
        ldx #ENTRY_NAME
@letter txa
        tay
        lda (entry),y
        cpx #ENTRY_NAME + NAME_SIZE
        bne @look
        lda #PADDING
@look   ldy mask
        cpy #QUOTE
        beq @inside
        and #$7f
        bpl @put
@inside cmp #QUOTE
        beq @close
        cmp #PADDING
        bne @put
@close  lda #0
        sta mask
        lda #QUOTE
@put    ldy count
        jsr put_letter
        sty count
        inx
        cpx #ENTRY_NAME + NAME_SIZE + 1
        bne @letter
        rts

; Writes a line of spaces.
; In: XA = its number. Out: Y = LINE_TEXT. Destroys: A.
start_line
        ldy #LINE_NUMBER
        jsr put_letter
        txa
        jsr put_letter
        lda #' '
@space  jsr put_letter
        cpy #LINE_SIZE - 1
        bne @space
        lda #0
        sta (line),y
        tay
        lda #FALSE_LINK
        jsr put_letter
        sta (line),y
        ldy #LINE_TEXT
        rts

; Stores A at offset Y of the line, and moves Y on.
put_letter
        sta (line),y
        iny
        rts

; Out: line = the start of the current buffer. Destroys: A.
start_lines
        lda block
        sta line
        lda block + 1
        sta line + 1
        rts

; Out: A = the offset of the next line; Z set if the buffer is full.
next_line
        lda line
        clc
        adc #LINE_SIZE
        sta line
        rts
