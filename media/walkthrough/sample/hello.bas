10 print "{clr}{wht}hello from a 1541 disk."
20 open 15,8,15
30 input#15,e,m$,t,s
40 print "the drive says:";e;m$
50 close 15
