; The numbers that programs point BASIC's arithmetic at.

; Five bytes: the exponent, then the mantissa with the sign in place of its top bit.
!macro float .value {
        !set .mantissa = float(.value)
        !set .exponent = 128
        !if .value < 0 {
                !set .mantissa = -.mantissa
        }
        !do while .mantissa >= 1 {
                !set .mantissa = .mantissa / 2
                !set .exponent = .exponent + 1
        }
        !do while .mantissa < 0.5 {
                !set .mantissa = .mantissa * 2
                !set .exponent = .exponent - 1
        }
        .high = int(.mantissa * 65536)
        !byte .exponent
        !be16 .high - $8000 * (.value > 0), int((.mantissa * 65536 - .high) * 65536 + 0.5)
}

        +table $aea8, 5
pi      +float 3.1415926525
        +table $b1a5, 5
        +float -32768
        +table $b9bc, 5
        +float 1
        +table $b9d6, 20
        +float 0.70710678119
        +float 1.4142135624
        +float -0.5
        +float 0.6931471806
        +table $baf9, 5
        +float 10
        +table $bdbd, 5
        +float 1000000000
        +table $bf11, 5
        +float 0.5              ; its last three bytes are the value of any variable that has not been set
        +table $bfbf, 5
        +float 1.4426950407
        +table $e2e0, 15
        +float 1.5707963267
        +float 6.2831853069
        +float 0.25
