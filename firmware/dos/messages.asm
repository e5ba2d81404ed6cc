; The words that go with each status code. Programs search this table for the drive's model, so it has the place and the
; form that they expect: codes, then a text whose first and last bytes have bit 7 set. A byte below a space stands for
; a space and the text with that code.

EDGE = $80

W_FILE      = 3
W_OPEN      = 4
W_MISMATCH  = 5
W_NOT       = 6
W_FOUND     = 7
W_DISK      = 8
W_ERROR     = 9
W_WRITE     = 10
W_RECORD    = 11

        * = $e4fc
messages
        !text STATUS_OK, EDGE | ' ', "O", EDGE | 'K'
        !text $20, $21, $22, $23, $24, $27, EDGE | 'R', "EAD", EDGE | W_ERROR
        !text ERROR_TOO_LARGE, EDGE | W_FILE, " TOO LARG", EDGE | 'E'
        !text ERROR_NO_RECORD, EDGE | W_RECORD, W_NOT, " PRESEN", EDGE | 'T'
        !text ERROR_OVERFLOW, EDGE | 'O', "VERFLOW IN", EDGE | W_RECORD
        !text $25, $28, EDGE | W_WRITE, EDGE | W_ERROR
        !text $26, EDGE | W_WRITE, " PROTECT O", EDGE | 'N'
        !text $29, EDGE | W_DISK, " ID", EDGE | W_MISMATCH
        !text ERROR_SYNTAX, ERROR_COMMAND, ERROR_TOO_LONG, ERROR_WILDCARD, ERROR_NO_NAME, EDGE | 'S', "YNTAX", EDGE | W_ERROR
        !text ERROR_STILL_OPEN, EDGE | W_WRITE, W_FILE, EDGE | W_OPEN
        !text ERROR_EXISTS, EDGE | W_FILE, " EXIST", EDGE | 'S'
        !text ERROR_WRONG_TYPE, EDGE | W_FILE, " TYPE", EDGE | W_MISMATCH
        !text ERROR_NO_BLOCK, EDGE | 'N', "O BLOC", EDGE | 'K'
        !text ERROR_ILLEGAL_BLOCK, ERROR_ILLEGAL_TRACK, EDGE | 'I', "LLEGAL TRACK OR SECTO", EDGE | 'R'
        !text $61, EDGE | W_FILE, W_NOT, EDGE | W_OPEN
        !text ERROR_NO_UTILITY, ERROR_NOT_FOUND, EDGE | W_FILE, W_NOT, EDGE | W_FOUND
        !text STATUS_SCRATCHED, EDGE | W_FILE, "S SCRATCHE", EDGE | 'D'
        !text ERROR_NO_CHANNEL, EDGE | 'N', "O CHANNE", EDGE | 'L'
        !text ERROR_BAD_BAM, EDGE | 'D', "IR", EDGE | W_ERROR
        !text ERROR_DISK_FULL, EDGE | W_DISK, " FUL", EDGE | 'L'
        !text ERROR_VERSION
version_text
        !text EDGE | 'C', "BM DOS V2.6 154", EDGE | '1'
        !text ERROR_NOT_READY, EDGE | 'D', "RIVE", W_NOT, " READ", EDGE | 'Y'

        !text W_ERROR, EDGE | 'E', "RRO", EDGE | 'R'
        !text W_WRITE, EDGE | 'W', "RIT", EDGE | 'E'
        !text W_FILE, EDGE | 'F', "IL", EDGE | 'E'
        !text W_OPEN, EDGE | 'O', "PE", EDGE | 'N'
        !text W_MISMATCH, EDGE | 'M', "ISMATC", EDGE | 'H'
        !text W_NOT, EDGE | 'N', "O", EDGE | 'T'
        !text W_FOUND, EDGE | 'F', "OUN", EDGE | 'D'
        !text W_DISK, EDGE | 'D', "IS", EDGE | 'K'
        !text W_RECORD, EDGE | 'R', "ECOR", EDGE | 'D'
messages_end
