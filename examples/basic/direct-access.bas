10 rem reads and writes sectors through a buffer in the drive
20 open 15,8,15,"i0":open 2,8,2,"#"
30 rem the disk's id is at byte 162 of track 18, sector 0
40 print#15,"u1";2;0;18;0:print#15,"b-p";2;162
50 get#2,a$,b$:print "disk id ";a$;b$
60 rem claim a sector. if it is in use, error 65 names a free one
70 t=1:s=0
80 print#15,"b-a";0;t;s:input#15,e,e$,nt,ns
90 if e=65 and nt>0 then t=nt:s=ns:goto 80
100 if e then print e$:goto 150
110 print#15,"b-p";2;0:print#2,"hello":print#15,"u2";2;0;t;s
120 print#15,"u1";2;0;t;s:input#2,a$
130 print "track";t;"sector";s;"says ";a$
140 print#15,"b-f";0;t;s
150 close 2:close 15
