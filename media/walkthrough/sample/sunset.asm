; A Koala picture of a sun over the sea: the bitmap, two colours for each cell, a third, and the background.

HORIZON = 128
SKY = 1
SUN = 2
WAVE = 3

        * = $6000
        !for cell, 0, 999 {
            !for line, 0, 7 {
                !set down = cell / 40 * 8 + line
                !set bits = 0
                !for pixel, 0, 3 {
                    !set across = cell % 40 * 8 + pixel * 2 - 159
                    !set ink = SKY
                    !if down >= HORIZON {
                        !set ink = (((down * 37 + across + 320) % 97 < 20) & 1) * WAVE
                        !if down % 4 = 0 and across * across < (204 - down) * 44 { !set ink = SUN }
                    } else if across * across + (down - 108) * (down - 108) < 4000 {
                        !set ink = SUN
                    }
                    !set bits = bits * 4 + ink
                }
                !byte bits
            }
        }
        ; The sky goes from blue through purple and red to orange and pink. The sun is yellow.
        !fill 3 * 40, $67
        !fill 4 * 40, $47
        !fill 4 * 40, $27
        !fill 3 * 40, $87
        !fill 11 * 40, $a7
        !fill 1000, 14
        !byte 6
