10 REM A sine wave, as an old listing would draw it
20 FOR A=0 TO 6.3 STEP .7
30 PRINTTAB(16+14*SIN(A));"*"
40 NEXT
