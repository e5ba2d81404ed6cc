; The two 6522s, by what the 1541 wires them to.

; VIA 1: the serial bus.
BUS                 = $1800
BUS_ATN_EDGE        = $1801     ; reading it clears the ATN interrupt
BUS_DIRECTION       = $1802
BUS_SPARE_DIRECTION = $1803
BUS_EDGES           = $180c
BUS_IRQ_FLAGS       = $180d
BUS_IRQ_ENABLE      = $180e

; Bits of BUS. An input reads 1, and an output is set to 1, for a line that is low.
DATA_IN     = %00000001
DATA_OUT    = %00000010
CLOCK_IN    = %00000100
CLOCK_OUT   = %00001000
ATN_ACK     = %00010000         ; while this differs from ATN_IN, the hardware pulls DATA low
JUMPERS     = %01100000         ; device number minus 8
ATN_IN      = %10000000

; VIA 2: the mechanism.
DISK            = $1c00
DISK_DATA       = $1c01
DISK_DIRECTION  = $1c02
DATA_DIRECTION  = $1c03
TICK_COUNTER    = $1c04         ; reading it clears the timer interrupt
TICK_START      = $1c05
TICK_PERIOD     = $1c06
DISK_MODES      = $1c0b
HEAD_CONTROL    = $1c0c
DISK_IRQ_FLAGS  = $1c0d
DISK_IRQ_ENABLE = $1c0e

; Bits of DISK.
STEPPER     = %00000011         ; counting up moves the head half a track inwards
MOTOR       = %00000100
LED         = %00001000
WRITABLE    = %00010000         ; light passes the write-protect notch
BIT_RATE    = %01100000         ; bit 7 is 0 while a sync mark is under the head

; Bits of HEAD_CONTROL.
BYTE_READY_ON = %00000010       ; each byte from or to the disk sets the V flag
HEAD_READS    = %00100000
HEAD_AT_REST  = %11101100

; Bits of the interrupt registers.
IRQ_ATN     = %00000010
IRQ_TIMER   = %01000000
IRQ_SET     = %10000000

TICK_CYCLES = $3a00             ; the controller runs about every 15 ms

; Waits until the next byte has passed the head.
!macro next_byte {
        bvc *
        clv
}
