; The spindle motor, the stepper, the write-protect sensor and the bit rate.

SPIN_UP_TICKS   = 60
RUN_ON_TICKS    = 255
SETTLING_TICKS  = 3
BUMP_HALF_STEPS = 92            ; more than the head can travel, and a whole number of stepper turns

; Makes sure that the motor runs and will not stop.
; Out: Z set if the disk is up to speed and the head is still. Destroys: A.
start_motor
        lda drive_state
        and #STATE_TURNING
        bne @turning
        jsr spin_up
@turning
        lda drive_state
        and #<!STATE_STOPPING
        sta drive_state
        and #STATE_STARTING | STATE_STEPPING
        rts

; Switches the motor on, and gives it time to reach its speed.
; Destroys: A.
spin_up
        lda #STATE_TURNING | STATE_STARTING
        sta drive_state
        lda DISK
        ora #MOTOR
        sta DISK
        lda #0
        sta active_drive
        lda #SPIN_UP_TICKS
        sta motor_ticks
        rts

; Lets the motor stop in about four seconds, unless another job comes.
; Destroys: A.
release_motor
        lda drive_state
        ora #STATE_STOPPING
        sta drive_state
        lda #RUN_ON_TICKS
        sta motor_ticks
        rts

; Sends the head on its way to the job's track.
; In: job_block. Destroys: A, Y.
start_seek
        ldy #0
        lda head_track
        sec
        sbc (job_block),y
        sta seek_distance
        lda (job_block),y
        sta head_track
        tya
        sec
        sbc seek_distance
        asl

; In: A = half steps to go, negative towards the rim. Destroys: A.
start_stepping
        sta half_steps
        lda #SETTLING_TICKS
        sta settle_ticks
        lda drive_state
        ora #STATE_STEPPING
        sta drive_state
        rts

; Sends the head against its stop, which is at track 1.
; Destroys: A.
start_bump
        lda DISK
        and #<!STEPPER
        sta DISK
        lda #1
        sta head_track
        lda #<-BUMP_HALF_STEPS
        bne start_stepping

; The end of every tick: notices a disk change, moves the head half a track, and times the motor.
; Destroys: A, X.
tend_mechanism
        lda DISK
        and #WRITABLE
        cmp last_sensor
        beq @same_disk
        sta last_sensor
        lda #1
        sta disk_changed
@same_disk
        lda drive_state
        and #STATE_STEPPING
        beq @motor
        jsr move_head
@motor  jsr time_motor
        lda HEAD_CONTROL
        and #<!BYTE_READY_ON
        sta HEAD_CONTROL
        rts

; Takes the next half step, or waits for the head to settle after the last.
; Destroys: A, X.
move_head
        ldx DISK
        lda half_steps
        beq @settle
        bmi @outwards
        dec half_steps
        inx
        jmp set_stepper
@outwards
        inc half_steps
        dex
        jmp set_stepper
@settle dec settle_ticks
        bne @done
        lda drive_state
        and #<!STATE_STEPPING
        sta drive_state
@done   rts

; In: X = the stepper's new phase, in its low bits. Destroys: A.
set_stepper
        txa
        eor DISK
        and #STEPPER
        eor DISK
        sta DISK
        rts

; Counts down to the end of the spin-up or of the run-on.
; Destroys: A.
time_motor
        lda drive_state
        and #STATE_STARTING | STATE_STOPPING
        beq @done
        dec motor_ticks
        bne @done
        and #STATE_STOPPING
        bne @stop
        lda drive_state
        and #<!STATE_STARTING
        sta drive_state
@done   rts
@stop   lda DISK
        and #<!MOTOR
        sta DISK
        lda #0
        sta drive_state
        lda #NONE
        sta active_drive
        rts

; Sets the bit rate for a track.
; In: A = track. Out: track_sectors. Destroys: A, X.
select_zone
        jsr sectors_on_track
        sta track_sectors
        lda DISK
        and #<!BIT_RATE
        ora @rates,x
        sta DISK
        rts
@rates  !byte $00, $20, $40, $60

; In: A = track. Out: A = its number of sectors, X = its zone, from 0 at the hub to 3 at the rim.
sectors_on_track
        ldx #3
@zone   cmp zone_limits,x
        bcc @found
        dex
        bne @zone
@found  lda zone_sectors,x
        rts
