10 rem a relative file has numbered records of one length, here 20 bytes
20 open 15,8,15
30 open 2,8,3,"squares,l,"+chr$(20)
40 for r=1 to 5:gosub 200
50 print#2,r*r
60 next
70 r=4:gosub 200:input#2,v
80 print "record";r;"holds";v
90 close 2:close 15:end
200 rem goes to byte 1 of record r on channel 3
210 print#15,"p"chr$(96+3)chr$(r)chr$(0)chr$(1)
220 rem error 50 only says that the record is new
230 input#15,e,e$:if e=0 or e=50 then return
240 print e;e$:close 15:end
