' Beethoven's Ode to Joy, with a keyboard that shows each note.
SCREEN 12
COLOR 14: LOCATE 6, 36: PRINT "Ode to Joy"
FOR k = 0 TO 13: Ivory k, 15: NEXT

PLAY "T150 MN"
READ note$, length$
DO UNTIL note$ = "end"
  k = INSTR("cdefgabCDEFGAB", note$) - 1
  Ivory k, 11
  PLAY "O" + STR$(2 + k \ 7) + note$ + length$
  Ivory k, 15
  beat = beat + 1: CIRCLE (8 + beat * 10, 215 - k * 8), 3, 9 + k MOD 6
  READ note$, length$
LOOP

DATA E,4, E,4, F,4, G,4, G,4, F,4, E,4, D,4, C,4, C,4, D,4, E,4, E,4., D,8, D,2
DATA E,4, E,4, F,4, G,4, G,4, F,4, E,4, D,4, C,4, C,4, D,4, E,4, D,4., C,8, C,2
DATA D,4, D,4, E,4, C,4, D,4, E,8, F,8, E,4, C,4, D,4, E,8, F,8, E,4, D,4, C,4, D,4, g,2
DATA E,4, E,4, F,4, G,4, G,4, F,4, E,4, D,4, C,4, C,4, D,4, E,4, D,4., C,8, C,2, end,0

' Draws a white key, and the black ones that lie on it.
SUB Ivory (k, colour)
  x = 40 + k * 40
  LINE (x + 1, 240)-(x + 38, 420), colour, BF
  IF k MOD 7 <> 0 AND k MOD 7 <> 3 THEN LINE (x - 12, 240)-(x + 11, 350), 8, BF
  IF k MOD 7 <> 2 AND k MOD 7 <> 6 THEN LINE (x + 28, 240)-(x + 51, 350), 8, BF
END SUB
