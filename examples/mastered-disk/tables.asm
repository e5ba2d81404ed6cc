; 16 KB of multiplication tables: a file long enough to show its interleave in the BAM view.

        * = $4000

!for factor, 0, 63 {
        !for n, 0, 255 {
                !byte <(factor * n)
        }
}
