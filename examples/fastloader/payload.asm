; The file that the loader fetches: a pattern that the C64 half can check.

        !source "protocol.asm"

        * = PAYLOAD_START
        !for .address, PAYLOAD_START, PAYLOAD_END - 1 {
        !byte (<.address) XOR (>.address)
        }
