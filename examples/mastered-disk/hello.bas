10 rem the first file of the sample disk: prints its directory
20 print "{clr}{rvon} hello from halftrack {rvof}":print
30 open 1,8,0,"$":get#1,a$,a$:rem skip the load address
40 get#1,a$,a$,l$,h$:if st then close 1:end
50 print asc(l$+chr$(0))+256*asc(h$+chr$(0));
60 get#1,a$:if a$<>"" then print a$;:goto 60
70 print:goto 40
