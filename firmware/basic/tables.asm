; The tables and messages at the start of BASIC, which extensions read and borrow.

LAST = $80                      ; marks a word's last character

        +table $a000, 906
        !word cold_start, warm_start
        !text "CBMBASIC"

; In token order, each one less than its address.
statement_routines
        !word end_statement - 1, for_statement - 1, next_loop_statement - 1, data_statement - 1
        !word input_file_statement - 1, input_statement - 1, dim_statement - 1, read_statement - 1
        !word let_statement - 1, goto_statement - 1, run_statement - 1, if_statement - 1
        !word restore_statement - 1, gosub_statement - 1, return_statement - 1, rem_statement - 1
        !word stop_statement - 1, on_statement - 1, wait_statement - 1, load_statement - 1
        !word save_statement - 1, verify_statement - 1, def_statement - 1, poke_statement - 1
        !word print_file_statement - 1, print_statement - 1, cont_statement - 1, list_statement - 1
        !word clr_statement - 1, cmd_statement - 1, sys_statement - 1, open_statement - 1
        !word close_statement - 1, get_statement - 1, new_statement - 1

function_routines
        !word sgn_function, int_function, abs_function, USR, fre_function, pos_function
        !word sqr_function, rnd_function, log_function, exp_function, cos_function, sin_function
        !word tan_function, atn_function, peek_function, len_function, str_function, val_function
        !word asc_function, chr_function, left_function, right_function, mid_function

!macro operator .priority, .routine {
        !byte .priority
        !word .routine - 1
}

; The higher its priority, the tighter an operator binds. Each takes its left operand from ARG and its right from FAC.
operators
        +operator $79, add_argument
        +operator $79, subtract_from_argument
        +operator $7b, multiply_argument
        +operator $7b, divide_argument
        +operator $7f, raise_argument
        +operator $50, and_argument
        +operator $46, or_argument
negation
        +operator $7d, negate
inversion
        +operator $5a, invert
comparison
        +operator $64, compare_argument

keywords
        !text "EN", 'D' + LAST, "FO", 'R' + LAST, "NEX", 'T' + LAST, "DAT", 'A' + LAST, "INPUT", '#' + LAST
        !text "INPU", 'T' + LAST, "DI", 'M' + LAST, "REA", 'D' + LAST, "LE", 'T' + LAST, "GOT", 'O' + LAST
        !text "RU", 'N' + LAST, "I", 'F' + LAST, "RESTOR", 'E' + LAST, "GOSU", 'B' + LAST, "RETUR", 'N' + LAST
        !text "RE", 'M' + LAST, "STO", 'P' + LAST, "O", 'N' + LAST, "WAI", 'T' + LAST, "LOA", 'D' + LAST
        !text "SAV", 'E' + LAST, "VERIF", 'Y' + LAST, "DE", 'F' + LAST, "POK", 'E' + LAST, "PRINT", '#' + LAST
        !text "PRIN", 'T' + LAST, "CON", 'T' + LAST, "LIS", 'T' + LAST, "CL", 'R' + LAST, "CM", 'D' + LAST
        !text "SY", 'S' + LAST, "OPE", 'N' + LAST, "CLOS", 'E' + LAST, "GE", 'T' + LAST, "NE", 'W' + LAST
        !text "TAB", '(' + LAST, "T", 'O' + LAST, "F", 'N' + LAST, "SPC", '(' + LAST, "THE", 'N' + LAST
        !text "NO", 'T' + LAST, "STE", 'P' + LAST, '+' + LAST, '-' + LAST, '*' + LAST
        !text '/' + LAST, '^' + LAST, "AN", 'D' + LAST, "O", 'R' + LAST, '>' + LAST
        !text '=' + LAST, '<' + LAST, "SG", 'N' + LAST, "IN", 'T' + LAST, "AB", 'S' + LAST
        !text "US", 'R' + LAST, "FR", 'E' + LAST, "PO", 'S' + LAST, "SQ", 'R' + LAST, "RN", 'D' + LAST
        !text "LO", 'G' + LAST, "EX", 'P' + LAST, "CO", 'S' + LAST, "SI", 'N' + LAST, "TA", 'N' + LAST
        !text "AT", 'N' + LAST, "PEE", 'K' + LAST, "LE", 'N' + LAST, "STR", '$' + LAST, "VA", 'L' + LAST
        !text "AS", 'C' + LAST, "CHR", '$' + LAST, "LEFT", '$' + LAST, "RIGHT", '$' + LAST, "MID", '$' + LAST
        !text "G", 'O' + LAST
        !byte 0

error_1     !text "TOO MANY FILE", 'S' + LAST
error_2     !text "FILE OPE", 'N' + LAST
error_3     !text "FILE NOT OPE", 'N' + LAST
error_4     !text "FILE NOT FOUN", 'D' + LAST
error_5     !text "DEVICE NOT PRESEN", 'T' + LAST
error_6     !text "NOT INPUT FIL", 'E' + LAST
error_7     !text "NOT OUTPUT FIL", 'E' + LAST
error_8     !text "MISSING FILE NAM", 'E' + LAST
error_9     !text "ILLEGAL DEVICE NUMBE", 'R' + LAST
error_10    !text "NEXT WITHOUT FO", 'R' + LAST
error_11    !text "SYNTA", 'X' + LAST
error_12    !text "RETURN WITHOUT GOSU", 'B' + LAST
error_13    !text "OUT OF DAT", 'A' + LAST
error_14    !text "ILLEGAL QUANTIT", 'Y' + LAST
error_15    !text "OVERFLO", 'W' + LAST
error_16    !text "OUT OF MEMOR", 'Y' + LAST
error_17    !text "UNDEF'D STATEMEN", 'T' + LAST
error_18    !text "BAD SUBSCRIP", 'T' + LAST
error_19    !text "REDIM'D ARRA", 'Y' + LAST
error_20    !text "DIVISION BY ZER", 'O' + LAST
error_21    !text "ILLEGAL DIREC", 'T' + LAST
error_22    !text "TYPE MISMATC", 'H' + LAST
error_23    !text "STRING TOO LON", 'G' + LAST
error_24    !text "FILE DAT", 'A' + LAST
error_25    !text "FORMULA TOO COMPLE", 'X' + LAST
error_26    !text "CAN'T CONTINU", 'E' + LAST
error_27    !text "UNDEF'D FUNCTIO", 'N' + LAST
error_28    !text "VERIF", 'Y' + LAST
error_29    !text "LOA", 'D' + LAST

; By error number, from 1.
error_messages
        !word error_1, error_2, error_3, error_4, error_5, error_6, error_7, error_8, error_9, error_10
        !word error_11, error_12, error_13, error_14, error_15, error_16, error_17, error_18, error_19, error_20
        !word error_21, error_22, error_23, error_24, error_25, error_26, error_27, error_28, error_29, break_text + 2

ok_text     !text RETURN, "OK", RETURN, 0
error_text  !text "  ERROR", 0
in_text     !text " IN ", 0
ready_text  !text RETURN, LINE_FEED, "READY.", RETURN, LINE_FEED, 0
break_text  !text RETURN, LINE_FEED, "BREAK", 0, ' ' + LAST
