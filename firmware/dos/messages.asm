; The words that go with each status code. The last letter of a text has bit 7 set.

TEXT_END = $80

!macro message .code, .text {
        !byte .code
        !word .text
}

messages
        +message STATUS_OK, text_ok
        +message STATUS_SCRATCHED, text_scratched
        +message $20, text_read
        +message $21, text_read
        +message $22, text_read
        +message $23, text_read
        +message $24, text_read
        +message $25, text_write
        +message $26, text_protected
        +message $27, text_read
        +message $28, text_write
        +message $29, text_id
        +message ERROR_SYNTAX, text_syntax
        +message ERROR_COMMAND, text_syntax
        +message ERROR_TOO_LONG, text_syntax
        +message ERROR_WILDCARD, text_syntax
        +message ERROR_NO_NAME, text_syntax
        +message ERROR_NO_UTILITY, text_not_found
        +message ERROR_NO_RECORD, text_no_record
        +message ERROR_OVERFLOW, text_overflow
        +message ERROR_TOO_LARGE, text_too_large
        +message ERROR_STILL_OPEN, text_still_open
        +message $61, text_not_open
        +message ERROR_NOT_FOUND, text_not_found
        +message ERROR_EXISTS, text_exists
        +message ERROR_WRONG_TYPE, text_wrong_type
        +message ERROR_NO_BLOCK, text_no_block
        +message ERROR_ILLEGAL_BLOCK, text_illegal
        +message ERROR_ILLEGAL_TRACK, text_illegal
        +message ERROR_NO_CHANNEL, text_no_channel
        +message ERROR_BAD_BAM, text_bad_bam
        +message ERROR_DISK_FULL, text_full
        +message ERROR_VERSION, version_text
        +message ERROR_NOT_READY, text_not_ready
messages_end

text_ok         !text " O", 'K' | TEXT_END
text_scratched  !text " FILES SCRATCHE", 'D' | TEXT_END
text_read       !text "READ ERRO", 'R' | TEXT_END
text_write      !text " WRITE ERRO", 'R' | TEXT_END
text_protected  !text " WRITE PROTECT O", 'N' | TEXT_END
text_id         !text " DISK ID MISMATC", 'H' | TEXT_END
text_syntax     !text "SYNTAX ERRO", 'R' | TEXT_END
text_no_record  !text " RECORD NOT PRESEN", 'T' | TEXT_END
text_overflow   !text "OVERFLOW IN RECOR", 'D' | TEXT_END
text_too_large  !text " FILE TOO LARG", 'E' | TEXT_END
text_still_open !text " WRITE FILE OPE", 'N' | TEXT_END
text_not_open   !text " FILE NOT OPE", 'N' | TEXT_END
text_not_found  !text " FILE NOT FOUN", 'D' | TEXT_END
text_exists     !text " FILE EXIST", 'S' | TEXT_END
text_wrong_type !text " FILE TYPE MISMATC", 'H' | TEXT_END
text_no_block   !text "NO BLOC", 'K' | TEXT_END
text_illegal    !text "ILLEGAL TRACK OR SECTO", 'R' | TEXT_END
text_no_channel !text "NO CHANNE", 'L' | TEXT_END
text_bad_bam    !text "DIR ERRO", 'R' | TEXT_END
text_full       !text " DISK FUL", 'L' | TEXT_END
text_not_ready  !text "DRIVE NOT READ", 'Y' | TEXT_END
