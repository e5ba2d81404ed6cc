; Names for the parts of a 1541. Hover over an address to see what its bits mean. ; The job queue. Slot n serves the
buffer at $0300 + n * $100. JOBS = $00 ; a job code; bit 7 clears when the result replaces it JOB_TRACKS = $06 ; two
bytes apart JOB_SECTORS = $07 BUFFER_0 = $0300 JOB_READ = $80 JOB_WRITE = $90 JOB_SEEK = $b0 JOB_EXECUTE = $e0 ; run the
buffer once the head is on the track ; VIA 1: the serial bus. SERIAL = $1800 DATA_IN = %00000001 DATA_OUT = %00000010
CLK_IN = %00000100 CLK_OUT = %00001000 ATN_ACK = %00010000 ATN_IN = %10000000 ; VIA 2: the mechanism. MECHANISM = $1c00
STEPPER = %00000011 MOTOR = %00000100 LED = %00001000 NO_SYNC = %10000000 HEAD_BYTE = $1c01 ; DOS routines, at the same
addresses in the built-in DOS and the genuine ROMs. POST_JOB = $d57d ; in: A = job code, X = slot WAIT_FOR_JOB = $d599 ;
in: X = slot. Out: A = result END_JOB = $f969 ; in: A = result. Does not return
