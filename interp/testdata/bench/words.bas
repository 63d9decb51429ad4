' String functions, and calls that pass strings.
DIM seen$(99)
FOR i& = 1 TO 50000
  word$ = Backwards$(UCASE$("w" + LTRIM$(STR$(i&))))
  IF word$ > seen$(i& MOD 100) THEN seen$(i& MOD 100) = word$
  total& = total& + INSTR(word$, "7") + VAL(LEFT$(word$, 2))
NEXT
PRINT total&; seen$(7)
FUNCTION Backwards$ (s$)
  FOR i% = LEN(s$) TO 1 STEP -1: r$ = r$ + MID$(s$, i%, 1): NEXT
  Backwards$ = r$
END FUNCTION
