10 rem runs machine code in the drive: m-w sends it, m-e starts it
20 open 15,8,15
30 for i=0 to 10:read b
40 print#15,"m-w"chr$(i)chr$(5)chr$(1)chr$(b):rem one byte to $0500+i
50 next
60 print#15,"m-w"chr$(16)chr$(5)chr$(2)chr$(19)chr$(23):rem two numbers to $0510
70 print#15,"m-e"chr$(0)chr$(5)
80 print#15,"m-r"chr$(18)chr$(5):get#15,a$:rem their sum, from $0512
90 print "the drive says 19+23 =";asc(a$+chr$(0))
100 close 15
110 rem hover over the data to see its disassembly
120 data 24,173,16,5,109,17,5,141,18,5,96
