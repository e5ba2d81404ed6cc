; PETSCII text with colour codes, as a BBS would send it.

RETURN = 13
LOWER_CASE = 14
WHITE = 5
YELLOW = 158
CYAN = 159

        * = $c000
        !pet LOWER_CASE, YELLOW, "Welcome to Halftrack.", RETURN, RETURN
        !pet WHITE, "Choose a file to see what it is.", RETURN
        !pet "Press Enter to open it.", RETURN, RETURN
        !pet CYAN, "This disk is a copy. Change what you", RETURN
        !pet "like: every edit can be undone.", RETURN
