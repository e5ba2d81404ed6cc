; Expressions. A number's value is left in FAC, and a string's in `descriptor`; `is_string` says which.

        +public $ad8a
evaluate_number
        jsr evaluate

; These fail unless the value in hand is of their type.
        +public $ad8d
check_number
        clc
        !byte $24               ; BIT, to skip a byte
        +public $ad8f
check_string
        sec

; In: carry set for a string. Keeps A.
        +public $ad90
check_type
        bit is_string
        bcc @number
        bpl type_mismatch
@done   rts
@number bpl @done
        +public $ad99
type_mismatch
        +fail ERROR_TYPE

; Evaluates the expression at text, which moves past it. Destroys: anything.
        +public $ad9e
evaluate
        jsr step_back
        lda #0

; Evaluates what follows text, up to an operator whose priority is not above A.
evaluate_above
        pha
        lda #1
        jsr need_stack
        jsr evaluate_operand
@more   jsr CHRGOT
        sec
        sbc #TOKEN_PLUS
        cmp #TOKEN_SGN - TOKEN_PLUS
        bcs @done
        tax
        bne @binary
        bit is_string
        bpl @binary
        jsr concatenate
        jmp @more
@binary ldy @offsets,x
        pla
        pha
        cmp operators,y
        bcs @done
        cpy #comparison - operators
        beq @relate
        jsr check_number
        jmp @right
@relate jsr read_relations
@right  pha
        tya
        pha
        jsr push_fac
        lda operators,y
        jsr evaluate_above
        jsr pull_argument
        pla
        tay
        pla
        jsr apply_operator
        jmp @more
@done   pla
        lda fac
        rts
@offsets
        !byte 0, 3, 6, 9, 12, 15, 18
        !fill 3, comparison - operators

; Takes the signs of a comparison. Out: A = its `relations`, with bit 7 set if a string is in hand; text before the operand.
read_relations
        lda is_string
        and #$80
        sta relations
        jsr CHRGOT
@sign   sec
        sbc #TOKEN_ABOVE
        cmp #3
        bcs @done
        tax
        lda @bits,x
        bit relations
        bne syntax_error_here
        ora relations
        sta relations
        jsr CHRGET
        jmp @sign
@done   jsr step_back
        lda relations
        rts
@bits   !byte 1, 2, 4
syntax_error_here
        jmp syntax_error

; In: Y = an operator's offset; ARG and FAC; for a comparison, A from `read_relations`.
apply_operator
        sta relations
        cpy #comparison - operators
        bcc @number
        asl
        bcs @typed
@number clc
@typed  jsr check_type
        lda operators + 2,y
        pha
        lda operators + 1,y
        pha
        rts

; Evaluates the operand that follows text.
        +public $ae83
evaluate_operand
        jmp (operand_vector)
        +public $ae86
        lda #0
        sta is_string
        +public $ae8a
next_operand
        jsr CHRGET

; In: A and flags from CHRGET.
        +public $ae8d
        bcs @other
        jmp read_number
@other  jsr is_letter
        bcc @symbol
        jmp variable_value
@symbol cmp #TOKEN_PI
        bne operand_symbol
        +point_at pi
        jsr load_fac
        jmp CHRGET

        +public $aead
operand_symbol
        cmp #TOKEN_PLUS
        beq next_operand
        cmp #QUOTE
        beq string_literal
        cmp #'('
        beq evaluate_bracketed
        jmp operand_token
        +public $aebd
string_literal
        jmp take_literal

; Evaluates an expression in brackets.
        +public $aef1
evaluate_bracketed
        jsr expect_open
        +public $aef4
        jsr evaluate

; These fail unless text is at their character. Out: as CHRGET; Y = 0.
        +public $aef7
expect_close
        lda #')'
        !byte $2c               ; BIT, to skip two bytes
        +public $aefa
expect_open
        lda #'('
        !byte $2c
        +public $aefd
expect_comma
        lda #','

; The same for the character in A.
        +public $aeff
expect
        ldy #0
        eor (text),y
        bne syntax_error
        jmp CHRGET
        +public $af08
syntax_error
        +fail ERROR_SYNTAX

        * = $af40
; The rest of `evaluate_operand`.
operand_token
        ldy #negation - operators
        cmp #TOKEN_MINUS
        beq @unary
        ldy #inversion - operators
        cmp #TOKEN_NOT
        beq @unary
        cmp #TOKEN_FN
        beq @fn
        cmp #TOKEN_SGN
        bcs @call
        cmp #'.'
        bne syntax_error
        jmp read_number
@unary  tya
        pha
        lda operators,y
        jsr evaluate_above
        pla
        tay
        jmp apply_operator
@fn     jmp call_defined
@call   cmp #TOKEN_GO
        bcs syntax_error
        jmp call_built_in

; Joins the string in hand and the operand that follows text.
        +public $b63d
concatenate
        jsr push_fac
        jsr evaluate_operand
        jsr check_string
        jsr join_strings
        rts

; Evaluates a byte. Out: X = it; A and flags for what follows.
        +public $b79b
evaluate_next_byte
        jsr CHRGET
        +public $b79e
evaluate_byte
        jsr evaluate_number

; The same for FAC.
        +public $b7a1
to_byte
        jsr to_index
        ldx fac_word + 1
        jmp check_byte

; Evaluates an address into `number`, and after a comma a byte into X.
        +public $b7eb
evaluate_address_and_byte
        jsr evaluate_number
        +public $b7ee
        jsr to_address
        +public $b7f1
evaluate_comma_byte
        jsr expect_comma
        +public $b7f4
        jmp evaluate_byte

; Evaluates a number from 0 to 32767 into `fac_word`.
        +public $b1b2
evaluate_next_index
        jsr CHRGET
        +public $b1b5
        jsr evaluate
        +public $b1b8
to_index
        jsr check_number
        +public $b1bb
        lda fac_sign
        bmi negative_index

        * = $b1c0
negative_index
        lda fac
        bne @wrong
        jmp to_integer
@wrong  jmp illegal_quantity

; The rest of `to_byte`.
check_byte
        lda fac_word
        bne illegal_quantity
        jmp CHRGOT

        +public $b245
        ldx #ERROR_SUBSCRIPT
        !byte $2c
        +public $b248
illegal_quantity
        +fail ERROR_QUANTITY

        +public $b97e
        +fail ERROR_OVERFLOW
        +public $bb8a
        +fail ERROR_DIVISION
        +public $b658
        +fail ERROR_TOO_LONG
        +public $a571
        +fail ERROR_TOO_LONG
        +public $b798
        jmp illegal_quantity
