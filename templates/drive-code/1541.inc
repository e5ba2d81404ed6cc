; Addresses in the 1541. The routines are those that the built-in DOS has too.

; The job queue: a slot for each of the five buffers.
JOBS          = $00     ; a job's code, and then its result
JOB_TRACKS    = $06     ; every second byte from here
JOB_SECTORS   = $07
BUFFER_0      = $0300

JOB_READ      = $80
JOB_WRITE     = $90
JOB_VERIFY    = $a0
JOB_SEEK      = $b0
JOB_BUMP      = $c0
JOB_JUMP      = $d0     ; runs the buffer
JOB_EXECUTE   = $e0     ; runs the buffer once the head is on its track

; The two VIAs.
SERIAL_BUS    = $1800
DRIVE_CONTROL = $1c00
HEAD_DATA     = $1c01
HEAD_CONTROL  = $1c0c

; The DOS.
POST_JOB      = $d57d   ; posts job A in slot X
WAIT_FOR_JOB  = $d599   ; waits for slot X, with retries. A is the result
WAIT_FOR_SYNC = $f556   ; in a job: waits for a sync mark
FIND_DATA     = $f50a   ; in a job: waits for the data block of its sector
END_JOB       = $f969   ; in a job: ends it with result A
