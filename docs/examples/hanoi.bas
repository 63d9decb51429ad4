' The towers of Hanoi.
DIM SHARED moves AS LONG
Shift 3, "left", "right", "middle"
PRINT moves; "moves"

SUB Shift (discs AS INTEGER, source$, target$, spare$)
  IF discs = 0 THEN EXIT SUB
  Shift discs - 1, source$, spare$, target$
  moves = moves + 1
  PRINT USING "disc #: & to &"; discs; source$; target$
  Shift discs - 1, spare$, target$, source$
END SUB
