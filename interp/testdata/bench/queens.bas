' Recursion, and arrays of integers.
DEFINT A-Z
DIM SHARED column(9), rising(18), falling(18)
PRINT Ways&(0)
FUNCTION Ways& (row)
  IF row = 9 THEN Ways& = 1: EXIT FUNCTION
  FOR c = 0 TO 8
    IF column(c) + rising(row + c) + falling(row - c + 8) = 0 THEN
      column(c) = 1: rising(row + c) = 1: falling(row - c + 8) = 1
      found& = found& + Ways&(row + 1)
      column(c) = 0: rising(row + c) = 0: falling(row - c + 8) = 0
    END IF
  NEXT
  Ways& = found&
END FUNCTION
