; Reading a number from text.

; FAC = as much of a number as is at text. In: A and flags from CHRGET. Destroys: anything.
        +public $bcf3
read_number
        ldy #0
        sty fac
        sty number_sign
        sty scale
        sty exponent
        sty after_point
        sty exponent_sign
        bcc @digit
        cmp #'+'
        beq @next
        cmp #'-'
        bne @point
        dec number_sign
        bne @next
@digit  jsr add_digit
@next   jsr CHRGET
        bcc @digit
@point  cmp #'.'
        bne @e
        bit after_point
        bmi @end
        dec after_point
        bne @next
@e      cmp #'E'
        bne @end
        jsr CHRGET
        bcc @power
        cmp #TOKEN_PLUS         ; a sign is a token in a program and a character in data
        beq @more
        cmp #'+'
        beq @more
        cmp #TOKEN_MINUS
        beq @minus
        cmp #'-'
        bne @end
@minus  dec exponent_sign
        bne @more
@power  jsr add_exponent_digit
@more   jsr CHRGET
        bcc @power
@end    jmp finish_number
