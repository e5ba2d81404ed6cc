; Blinks the drive's LED three times. Press F5, then open the drive view to watch it.

PORT_B  = $1c00         ; VIA 2: motor, stepper, LED and bit rate
LED     = %00001000

        * = $0500

blink   sei             ; the DOS's interrupt writes to this port too
        lda #6          ; on and off, three times
        sta changes

toggle  lda PORT_B
        eor #LED
        sta PORT_B
        jsr pause
        dec changes
        bne toggle

        cli
        rts             ; back to the DOS

; Waits a quarter of a second. Destroys X and Y.
pause   ldx #195
--      ldy #0
-       dey
        bne -
        dex
        bne --
        rts

changes !byte 0
