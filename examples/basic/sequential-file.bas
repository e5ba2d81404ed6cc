10 rem writes a sequential file, appends to it and reads it back
20 open 15,8,15,"s0:stock"
30 open 2,8,2,"stock,s,w":gosub 200
40 print#2,"apples,12":print#2,"pears,7"
50 close 2
60 open 2,8,2,"stock,s,a":gosub 200
70 print#2,"plums,30"
80 close 2
90 open 2,8,2,"stock,s,r":gosub 200
100 input#2,n$,q:e=st:rem st is 64 after the last byte
110 print q;n$
120 if e=0 then 100
130 close 2:close 15:end
200 rem stops if the drive reports an error
210 input#15,e,e$,t,s:if e<20 then return
220 print e;e$;t;s:close 15:end
