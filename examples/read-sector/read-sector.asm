; Reads sector 18/0 through the job queue, and copies the disk's name out of it.
; Set a breakpoint on the last RTS, press F5, and look at the memory at $0390.

JOB       = $00         ; slot 0, which serves the buffer at $0300
TRACK     = $06
SECTOR    = $07
BUFFER    = $0300
DISK_NAME = BUFFER + $90

JOB_READ  = $80
RESULT_OK = 1

        * = $0500

start   lda #18
        ldx #0
        jsr read
        sta result
        cmp #RESULT_OK
        bne done

        ldx #15
copy    lda DISK_NAME,x
        sta name,x
        dex
        bpl copy

done    rts             ; back to the DOS

; Reads track A, sector X into BUFFER. Out: A = the job's result.
read    sta TRACK
        stx SECTOR
        lda #JOB_READ
        sta JOB         ; the DOS's timer interrupt picks the job up...
wait    lda JOB
        bmi wait        ; ...and clears bit 7 when it is done
        rts

result  !byte 0
name    !fill 16
