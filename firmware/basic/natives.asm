; The routines that are not 6502 code. Each is a JAM, at which core/basic/interpreter does the work, lets about as much time
; pass as a C64 would take, and returns. They destroy A, X, Y and the flags only where they say what is left in them.

!macro native .address, ~.name {
        * = .address
.name   !byte JAM
}

; The stack and memory.
        +native $a38a, ~find_loop                ; Finds the loop of `target`, or any if its high byte is 0. Out: Z set if so; A = the frame's mark, at $101,X.
        +native $a3b8, ~open_space               ; As `move_block`, after making A, Y the end of the arrays.
        +native $a3bf, ~move_block               ; Moves the bytes from ($5F) up to ($5A) so that they end before ($58).
        +native $a3fb, ~need_stack               ; Fails unless the stack has room for A more words.
        +native $a408, ~need_memory              ; Fails unless the address in A, Y is below the strings, after collecting them if need be.
        +native $e3bf, ~set_up_memory            ; Gives CHRGET and BASIC's pointers their power-on values.

; The program.
        +native $a533, ~relink                   ; Makes every line's link true. Out: `pointer` = the program's last link.
        +native $a57c, ~tokenize_buffer          ; Tokenises from text on into the buffer. Out: Y = the line's length with its head; text before it.
        +native $a613, ~find_line                ; Out: `found_line` = the first line from `number` up; carry set if it has that number.
        +native $a617, ~find_line_from           ; The same, from the line at A, X.
        +native $a906, ~find_statement_end       ; Out: Y = the distance from text to its statement's end; A = the byte there.
        +native $a909, ~find_line_end            ; The same for its line.

; Variables.
        +native $a9c4, ~store_integer            ; Sets the integer at `target` from FAC.
        +native $a9da, ~store_string             ; Sets the string at `target`, or the clock, from the string in hand.
        +native $aa2c, ~store_plain_string       ; The same.
        +native $b0e7, ~find_variable            ; Finds or makes the variable `name`. Out: `variable` = A, Y = its value's address.
        +native $b113, ~is_letter                ; Out: carry set if A is a letter.

; Strings. One that is in hand and belongs to no variable is temporary, and is freed by what uses it.
        +native $b475, ~new_string_for           ; As `new_string`, after noting `descriptor` in $50.
        +native $b47d, ~new_string               ; As `allocate_string`, and describes the space in $61 to $63.
        +native $b487, ~take_quoted              ; Takes in hand the string at A, Y, up to a quotation mark or 0. Out: $71 = its end.
        +native $b48d, ~take_delimited           ; The same, up to the byte in $07 or $08, or 0.
        +native $b4ca, ~hold_string              ; Takes in hand the string that $61 to $63 describe.
        +native $b4f4, ~allocate_string          ; Takes A bytes of string space. Out: X, Y = ($35) = their address.
        +native $b526, ~collect_strings          ; Packs the strings that are in use against the end of memory.
        +native $b67a, ~append_described         ; Copies the string whose descriptor is at ($6F) to ($35), which moves past it.
        +native $b688, ~append_from              ; The same for A bytes at X, Y.
        +native $b68c, ~append_pointed           ; The same for A bytes at `pointer`.
        +native $b6a3, ~use_string               ; As `free_string`, but fails if a number is in hand.
        +native $b6a6, ~free_string              ; Frees the string in hand. Out: A = its length; `pointer` = X, Y = its address.
        +native $b6aa, ~free_described           ; The same for the descriptor at A, Y.
        +native $b6db, ~drop_temporary           ; Forgets the descriptor at A, Y if it is the last temporary one. Out: Z set if so.
        +native $b782, ~measure_string           ; As `use_string`, and makes the type numeric. Out: Y = A.
        +native $b77c, ~len_function             ; LEN.
        +native $b78b, ~asc_function             ; ASC.
        +native $b37d, ~fre_function             ; FRE.

; Whole numbers. Each fails if FAC is out of its range.
        +native $b1aa, ~to_integer_in_registers  ; As `to_integer`. Out: A, Y = the number, high byte first.
        +native $b1bf, ~to_integer               ; Makes `fac_word` of FAC, from -32768 to 32767.
        +native $b7f7, ~to_address               ; Makes `number` of FAC, from 0 to 65535. Out: A, Y = the number, high byte first.
        +native $bc9b, ~to_long                  ; Makes FAC's mantissa a signed number of 32 bits.
        +native $b391, ~from_integer             ; FAC = the signed number in A, Y, high byte first.
        +native $b395, ~from_signed_word         ; The same.
        +native $b3a2, ~from_byte                ; FAC = Y.
        +native $bc3c, ~from_signed_byte         ; FAC = A, signed.
        +native $bc44, ~from_mantissa            ; FAC = the signed word at $62, high byte first, with the exponent X.
        +native $bc49, ~from_magnitude           ; The same for a word with no sign, which is negated if carry is clear.
        +native $bc4f, ~from_long                ; The same for all four bytes of the mantissa.
        +native $b8d7, ~normalize                ; Shifts FAC's mantissa up until its top bit is set.
        +native $bce9, ~fill_mantissa            ; Fills FAC's mantissa with A. Out: Y = A.
        +native $b8f7, ~clear_fac                ; FAC = 0.

; Moves. ARG is the second accumulator, at $69. Each leaves FAC's exponent in A.
        +native $bba2, ~load_fac                 ; FAC = the number at A, Y.
        +native $bba6, ~load_fac_from_pointer    ; FAC = the number at `pointer`.
        +native $ba8c, ~load_argument            ; ARG = the number at A, Y.
        +native $bbc7, ~store_at_5c              ; Stores FAC at $5C.
        +native $bbca, ~store_at_57              ; Stores FAC at $57.
        +native $bbd0, ~store_float              ; Stores FAC at `target`.
        +native $bbd4, ~store_fac                ; Stores FAC at X, Y.
        +native $bbfc, ~from_argument            ; FAC = ARG.
        +native $bc0c, ~round_to_argument        ; ARG = FAC, rounded.
        +native $bc0f, ~to_argument              ; ARG = FAC.
        +native $bc1b, ~round_fac                ; Rounds FAC to 32 bits.

; Arithmetic, whose result is in FAC.
        +native $b849, ~add_half                 ; FAC + 0.5.
        +native $b867, ~add_memory               ; The number at A, Y, plus FAC.
        +native $b86a, ~add_argument             ; ARG + FAC.
        +native $b850, ~subtract_from_memory     ; The number at A, Y, minus FAC.
        +native $b853, ~subtract_from_argument   ; ARG - FAC.
        +native $ba28, ~multiply_memory          ; The number at A, Y, times FAC.
        +native $ba2b, ~multiply_argument        ; ARG * FAC.
        +native $bb0f, ~divide_memory            ; The number at A, Y, divided by FAC.
        +native $bb12, ~divide_argument          ; ARG / FAC.
        +native $bb07, ~divide_by_memory         ; ARG divided by the number at A, Y.
        +native $bf78, ~raise_to_memory          ; ARG to the power of the number at A, Y.
        +native $bf7b, ~raise_argument           ; ARG to the power of FAC.
        +native $bae2, ~times_ten                ; FAC * 10.
        +native $bafe, ~divide_by_ten            ; FAC / 10, with no sign.
        +native $bd7e, ~add_signed_byte          ; FAC + A.
        +native $bfb4, ~negate                   ; -FAC.
        +native $aed4, ~invert                   ; NOT FAC.
        +native $afe6, ~or_argument              ; ARG OR FAC.
        +native $afe9, ~and_argument             ; ARG AND FAC.
        +native $b016, ~compare_argument         ; -1 if ARG has one of the `relations` to FAC, else 0. In: carry set if ARG is a string.
        +native $bc2b, ~sign_of_fac              ; Out: A = FAC's sign: -1, 0 or 1. Keeps FAC.
        +native $bc5b, ~compare_memory           ; Out: A = the sign of FAC minus the number at A, Y. Keeps FAC.
        +native $e043, ~odd_polynomial           ; FAC times `polynomial` of its square.
        +native $e059, ~polynomial               ; In: A, Y = a degree, and the coefficients from the highest down.
        +native $bc39, ~sgn_function             ; SGN.
        +native $bccc, ~int_function             ; INT.
        +native $bc58, ~abs_function             ; ABS.
        +native $bf71, ~sqr_function             ; SQR.
        +native $e097, ~rnd_function             ; RND.
        +native $b9ea, ~log_function             ; LOG.
        +native $bfed, ~exp_function             ; EXP.
        +native $e264, ~cos_function             ; COS.
        +native $e26b, ~sin_function             ; SIN.
        +native $e2b4, ~tan_function             ; TAN.
        +native $e30e, ~atn_function             ; ATN.
        +native $e0be, ~next_random              ; RND(1).
        +native $bddd, ~format_fac               ; Writes FAC as text that ends with 0. Out: A, Y = $0100, where it starts.
        +native $bddf, ~format_fac_at            ; The same, but the text starts at $FF + Y.

; Halftrack's own, which programs may not call.
        * = $bee0
pass_time           !byte JAM   ; Not a routine: the others end here, with the time that they still owe on the stack.
store_line          !byte JAM   ; Stores the buffer, of `line_length`, as line `number`, or deletes that line.
add_line_digit      !byte JAM   ; Adds the digit in A to `number`. Fails above 63999.
open_loop           !byte JAM   ; Pushes a loop's frame. In: the limit pushed by `push_fac`; FAC = the step.
step_loop           !byte JAM   ; Steps the loop at $101,X. Out: Z set if it is over; else text and `line` are at its start.
push_fac            !byte JAM   ; Pushes the value in hand.
pull_argument       !byte JAM   ; Pulls such a value into ARG.
look_up_variable    !byte JAM   ; As `find_variable`, but makes none. Out: carry set if the drive's status is needed first.
find_element        !byte JAM   ; Pulls Y subscripts of the array `name`, and makes or finds it. Out: as `find_variable`.
load_variable       !byte JAM   ; Takes in hand the value at `variable`, or what TI, TI$, ST, DS or DS$ stands for.
take_literal        !byte JAM   ; Takes in hand the quoted string at text, which moves past it.
take_item           !byte JAM   ; The same for an item of DATA, INPUT or GET.
find_data           !byte JAM   ; Moves text to the next DATA token.
join_strings        !byte JAM   ; Joins the string pushed by `push_fac` and the one in hand.
define_function     !byte JAM   ; Stores text and the parameter `variable` at `definition`.
enter_function      !byte JAM   ; Pushes what `leave_function` needs, sets the parameter, and moves text to the body.
leave_function      !byte JAM   ; Undoes that.
make_str            !byte JAM   ; STR$.
make_chr            !byte JAM   ; CHR$ of X.
cut_left            !byte JAM   ; LEFT$. Pulls the count and the descriptor's address.
cut_right           !byte JAM   ; RIGHT$, likewise.
cut_middle          !byte JAM   ; MID$ of X characters, likewise.
add_digit           !byte JAM   ; FAC * 10 + the digit in A.
add_exponent_digit  !byte JAM   ; `exponent` * 10 + the digit in A.
finish_number       !byte JAM   ; Gives FAC its scale, its exponent and its sign.
await_keys          !byte JAM   ; Notes whether the program is waiting for the keyboard: it is if A and `channel` are 0.
plan_disk_statement !byte JAM   ; Out: carry clear if no disk statement is at text; else the KERNAL's file is set, and X is a PLAN_.
forget_status       !byte JAM   ; Has DS and DS$ ask the drive again.
start_answer        !byte JAM   ; Empties the store of bytes from the drive.
add_to_answer       !byte JAM   ; Adds A to it. Out: Z set if more may come.
keep_status         !byte JAM   ; Makes it DS$.
list_directory      !byte JAM   ; Turns it from a directory into lines of text.
next_of_answer      !byte JAM   ; Out: A = its next byte, or carry set.
leave_native        rts
