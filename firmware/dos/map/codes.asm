; Numbers that programs, and the disk format, give a meaning to.

; Jobs. Bit 0 names the drive, and there is only drive 0.
JOB_READ    = $80
JOB_WRITE   = $90
JOB_VERIFY  = $a0
JOB_SEEK    = $b0
JOB_BUMP    = $c0
JOB_JUMP    = $d0
JOB_EXECUTE = $e0
JOB_FORMAT  = $f0               ; this DOS only: format one track
JOB_KIND    = %01110000

; Job results.
RESULT_OK           = $01
RESULT_NO_HEADER    = $02
RESULT_NO_SYNC      = $03
RESULT_NO_DATA      = $04
RESULT_BAD_DATA     = $05
RESULT_DIFFERS      = $07
RESULT_PROTECTED    = $08
RESULT_BAD_HEADER   = $09
RESULT_WRONG_ID     = $0b
RESULT_NOT_READY    = $0f

; Status codes, in BCD.
STATUS_OK           = $00
STATUS_SCRATCHED    = $01
ERROR_FIRST         = $20
ERROR_NO_SYNC       = $21
ERROR_SYNTAX        = $30
ERROR_COMMAND       = $31
ERROR_TOO_LONG      = $32
ERROR_WILDCARD      = $33
ERROR_NO_NAME       = $34
ERROR_NO_UTILITY    = $39
ERROR_NO_RECORD     = $50
ERROR_OVERFLOW      = $51
ERROR_TOO_LARGE     = $52
ERROR_STILL_OPEN    = $60
ERROR_NOT_FOUND     = $62
ERROR_EXISTS        = $63
ERROR_WRONG_TYPE    = $64
ERROR_NO_BLOCK      = $65
ERROR_ILLEGAL_BLOCK = $66
ERROR_ILLEGAL_TRACK = $67
ERROR_NO_CHANNEL    = $70
ERROR_BAD_BAM       = $71
ERROR_DISK_FULL     = $72
ERROR_VERSION       = $73
ERROR_NOT_READY     = $74

; Bytes sent under ATN.
BUS_LISTEN      = $20
BUS_UNLISTEN    = $3f
BUS_TALK        = $40
BUS_UNTALK      = $5f
BUS_DATA        = $60
BUS_CLOSE       = $e0
BUS_OPEN        = $f0

; Secondary addresses. Those above 15 are for the DOS's own use.
SECONDARY_LOAD      = 0
SECONDARY_SAVE      = 1
SECONDARY_COMMAND   = 15
SECONDARY_DIRECTORY = 16
SECONDARY_SOURCE    = 17
SECONDARY_TARGET    = 18

CR          = $0d
PADDING     = $a0
NONE        = $ff               ; no buffer, no channel

; On the disk's surface.
SYNC_BYTE   = $ff
SYNC_LENGTH = 5
GAP_BYTE    = $55
HEADER_GAP  = 9
HEADER_MARK = $08
DATA_MARK   = $07
HEADER_SIZE = 10                ; in GCR bytes
DATA_SIZE   = 325

LAST_TRACK      = 35
DIRECTORY_TRACK = 18

; Any block of a chain. In the last one the track is 0 and the sector is the offset of the last byte.
LINK_TRACK  = 0
LINK_SECTOR = 1
FIRST_DATA  = 2
BLOCK_DATA  = 254

; The BAM block. Track t has four bytes at 4 * t: its free count, then a bit for each free sector.
BAM_VERSION = $02
BAM_NAME    = $90
BAM_ID      = $a2
BAM_FORMAT  = $a5
BAM_LABEL_END = $ab
DOS_VERSION = 'A'

; A directory entry.
ENTRY_TYPE          = 2
ENTRY_START         = 3
ENTRY_NAME          = 5
ENTRY_SIDE          = 21
ENTRY_RECORD_SIZE   = 23
ENTRY_REPLACEMENT   = 28
ENTRY_BLOCKS        = 30
ENTRY_SIZE          = 32
NAME_SIZE           = 16

TYPE_DEL    = 0
TYPE_SEQ    = 1
TYPE_PRG    = 2
TYPE_USR    = 3
TYPE_REL    = 4
TYPE_MASK   = %00000111
REPLACING   = %00100000
LOCKED      = %01000000
CLOSED      = %10000000

; A side sector of a relative file.
SIDE_NUMBER         = 2
SIDE_RECORD_SIZE    = 3
SIDE_LIST           = 4         ; where all six side sectors are
SIDE_BLOCKS         = 16        ; where its data blocks are
SIDE_CAPACITY       = 120
MAX_SIDES           = 6
