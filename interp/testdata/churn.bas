ON ERROR GOTO handler: trapping = 1
TYPE Pet
  called AS STRING * 8
END TYPE
DIM pet AS Pet, kept$(3)
OPEN "records" FOR RANDOM AS #1 LEN = 20
FOR turn& = 1 TO 10000
  a$ = STR$(turn&) + SPACE$(70) + HEX$(turn&)
  kept$(turn& MOD 4) = UCASE$(Twice$(LEFT$(a$, 30)) + RIGHT$(a$, 5))
  MID$(a$, 2) = LTRIM$(kept$(0))
  LSET a$ = MKD$(turn&)
  Grow a$, kept$()
  pet.called = a$
  b$ = "short"
  PUT #1, 1, b$: GET #1, 1, b$
  SWAP a$, b$
  RESTORE: READ a$
  IF trapping THEN Fall a$ + b$
again:
NEXT
PRINT "done"
END
DATA text

handler:
IF turn& MOD 2 THEN RESUME NEXT
RESUME again

FUNCTION Twice$ (s$)
  Twice$ = s$ + s$
END FUNCTION

SUB Grow (s$, others$())
  DIM own$(5)
  own$(1) = s$ + others$(1)
  s$ = own$(1) + "!"
END SUB

SUB Fall (s$)
  DIM own$(2)
  own$(1) = s$ + s$
  own$(3) = own$(1) + s$
  MID$(s$, 1000) = "past the end"
END SUB
