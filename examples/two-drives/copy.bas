10 rem copies every prg, seq and rel file from unit 8 to unit 9,
20 rem and prints the new directory on unit 4
30 dim n$(144),t$(144):z$=chr$(0):open 14,8,15:open 15,9,15
40 d=8:gosub 500:c=n
50 for f=1 to c:print n$(f)
60 if t$(f)="rel" then gosub 300:goto 80
70 gosub 200
80 next f
90 open 4,4:p=1:d=9:gosub 500:close 4
100 close 14:close 15:end
200 rem a prg or a seq, byte by byte
210 k$=","+left$(t$(f),1):open 2,8,2,n$(f)+k$+",r":open 3,9,3,n$(f)+k$+",w"
220 b$=""
230 get#2,a$:s=st:b$=b$+chr$(asc(a$+z$)):if s=0 and len(b$)<200 then 230
240 print#3,b$;:if s=0 then 220
250 close 2:close 3:return
300 rem a rel. its record length is the last position that the dos allows
310 open 2,8,2,n$(f):l=0:r=1
320 for j=7 to 0 step -1:k=l+2^j:u=14:v=2:gosub 400:if e=0 then l=k
330 next j:open 3,9,3,n$(f)+",l,"+chr$(l):k=1
340 u=14:v=2:gosub 400:if e then 250
350 b$=""
360 get#2,a$:b$=b$+chr$(asc(a$+z$)):if st=0 then 360
370 u=15:v=3:gosub 400:print#3,b$;:r=r+1:goto 340
400 rem channel v to byte k of record r
410 print#u,"p"chr$(96+v)chr$(r and 255)chr$(r/256)chr$(k);:input#u,e,e$,x,x:return
500 rem reads the directory of unit d, and prints it if p is set
510 open 1,d,0,"$":get#1,a$,a$:n=-1
520 get#1,a$,a$,a$,b$:if st then close 1:return
530 l$=mid$(str$(asc(a$+z$)+256*asc(b$+z$)),2)+" ":m$="":q=0:k$=""
540 get#1,a$:if a$="" then 590
550 l$=l$+a$:if a$=chr$(34) then q=q+1:goto 540
560 if q=1 then m$=m$+a$
570 if q=2 and a$<>" " then k$=k$+a$
580 goto 540
590 if p then print#4,l$
600 if q then n=n+1:n$(n)=m$:t$(n)=left$(k$,3)
610 goto 520
