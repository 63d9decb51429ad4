10 REM Single precision, GOSUB and maths functions.
20 X = 1: V = 1
30 FOR I = 1 TO 200000: GOSUB 100: S = S + SIN(X) * RND: NEXT
40 PRINT X; Y; S: END
100 R = SQR(X * X + Y * Y): R = R ^ 3
110 U = U - X / R / 1000: V = V - Y / R / 1000
120 X = X + U / 1000: Y = Y + V / 1000: RETURN
