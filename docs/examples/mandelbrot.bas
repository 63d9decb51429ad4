' A corner of the Mandelbrot set, in a palette of our own.
SCREEN 13
FOR c = 1 TO 255
  glow = c / 255 * 3.14159
  red = INT(63 * SIN(glow) ^ 2): green = INT(63 * SIN(glow * 1.5) ^ 2): blue = INT(20 + 43 * SIN(glow * 3) ^ 2)
  PALETTE c, red + 256& * green + 65536 * blue
NEXT

WINDOW (-.7535#, .1055#)-(-.7375#, .1175#)
FOR row = 0 TO 199
  FOR column = 0 TO 319
    a# = PMAP(column, 2): b# = PMAP(row, 3)
    x# = 0: y# = 0
    FOR turns = 1 TO 600
      t# = x# * x# - y# * y# + a#
      y# = 2 * x# * y# + b#
      x# = t#
      IF x# * x# + y# * y# > 4 THEN PSET (a#, b#), 1 + 80 * LOG(turns / 26): EXIT FOR
    NEXT
  NEXT
NEXT
