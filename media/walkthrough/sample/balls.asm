; Eight sprites of a ball that grows.

        * = $2000
        !for size, 3, 10 {
            !for place, 0, 62 {
                !set bits = 0
                !for bit, 0, 7 {
                    !set across = place % 3 * 8 + bit - 12
                    !set down = place / 3 - 10
                    !set bits = bits * 2 + ((across * across + down * down <= size * size + 2) & 1)
                }
                !byte bits
            }
            !byte 0
        }
