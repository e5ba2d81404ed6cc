; The chips' registers, and the codes that the routines share.

PORT_DIRECTION      = $00
PORT                = $01

VIC                 = $d000
VIC_CONTROL         = $d011
VIC_RASTER          = $d012
VIC_MEMORY          = $d018
LOWER_CASE          = %00000010
SID_VOLUME          = $d418
COLOUR_RAM          = $d800

CIA1                = $dc00
KEY_COLUMNS         = $dc00     ; a 0 selects a column
KEY_ROWS            = $dc01     ; a 0 is a key held down
STOP_COLUMN         = %01111111 ; the column left selected; also the rows' pattern for STOP alone
CIA1_TIMER          = $dc04
CIA1_INTERRUPTS     = $dc0d
CIA1_CONTROL        = $dc0e

CIA2                = $dd00
BUS                 = $dd00
ATN_OUT             = %00001000 ; a 1 pulls the line low
CLOCK_OUT           = %00010000
DATA_OUT            = %00100000 ; bit 6 reads CLK and bit 7 DATA, as 1 when high
CIA2_INTERRUPTS     = $dd0d

CARTRIDGE           = $8000
BASIC_COLD_START    = $a000
BASIC_WARM_START    = $a002

COLUMNS             = 40
ROWS                = 25

RETURN              = $0d
SPACE               = $20
QUOTE               = $22
REVERSED            = $80       ; in a screen code

DEVICE_KEYBOARD     = 0
DEVICE_TAPE         = 1
DEVICE_RS232        = 2
DEVICE_SCREEN       = 3
FIRST_BUS_DEVICE    = 4

; Commands sent under ATN
SAY_LISTEN          = $20
SAY_UNLISTEN        = $3f
SAY_TALK            = $40
SAY_UNTALK          = $5f
CHANNEL_DATA        = $60
CHANNEL_CLOSE       = $e0
CHANNEL_OPEN        = $f0

; Bits of `status`
READ_TIMEOUT        = $02
WRITE_TIMEOUT       = $03
VERIFY_MISMATCH     = $10
END_OF_FILE         = $40
NOT_PRESENT         = $80
