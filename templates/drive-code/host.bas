10 rem plays the c64: sends the file "drive" to the drive and starts it
20 open 15,8,15,"i0":open 2,8,2,"drive,p,r":dim b(767)
30 get#2,l$,h$:s=asc(l$+chr$(0))+256*asc(h$+chr$(0))
40 get#2,a$:b(n)=asc(a$+chr$(0)):n=n+1:if st=0 then 40
50 close 2
60 for i=0 to n-1:a=s+i:gosub 200
70 print#15,"m-w"a$chr$(1)chr$(b(i)):next
80 a=s:gosub 200:print#15,"m-e"a$
90 input#15,e,e$:print "the drive says";e;e$
100 close 15:end
200 rem address a as two bytes
210 a$=chr$(a and 255)+chr$(a/256):return
