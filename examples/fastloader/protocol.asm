; What the loader's two halves agree on.
;
; Between bytes the C64 pulls DATA, and the drive pulls CLK for as long as it is busy. When the drive has released CLK
; the C64 releases DATA. From that moment there is no handshake: the drive puts two bits on the two lines every
; 14 cycles, lowest first, and the C64 reads them by counting cycles too.
;
;   cycles after DATA's release      bits 1,0   bits 3,2   bits 5,4   bits 7,6   CLK pulled
;   the drive writes at, soonest         6         20         34         48         62
;   and latest                          13         27         41         55         69
;   the C64 reads at                    16         30         44         58
;
; The drive notices the release up to 7 cycles late, since that is how long its waiting loop takes. A PAL C64's cycle
; is 1.5% longer than the drive's and an NTSC one's 2.2% shorter, so the last read falls between 56.7 and 58.9.
;
; Each block of the file is sent as its length and then its bytes. Two lengths have other meanings:

END_OF_FILE = 0
FAILED      = 255

; The file that is loaded. Each of its bytes is the two halves of its own address, exclusive-ored.
PAYLOAD_START = $2000
PAYLOAD_END   = $4000

!macro payload_name {
        !text "PAYLOAD", $a0    ; the directory pads names with shifted spaces
}
