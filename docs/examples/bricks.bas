' Bricks: the arrows steer the bat, Space serves, and Esc quits.
CONST wall = 8, bat = 15, batY = 188, half = 22
SCREEN 13
lives = 3: speed = 1.3: batX = 160: x = batX: y = batY - 4
LINE (0, 10)-(319, 199), wall, BF: LINE (4, 14)-(315, 199), 0, BF
GOSUB Build

DO
  WAIT &H3DA, 8
  SELECT CASE INKEY$
    CASE CHR$(0) + "K": push = -4
    CASE CHR$(0) + "M": push = 4
    CASE CHR$(0) + "P": push = 0
    CASE " ": IF dy = 0 THEN dx = speed / 2: dy = -speed
    CASE CHR$(27): EXIT DO
  END SELECT
  LINE (x - 1, y - 1)-STEP(2, 2), 0, BF
  LINE (batX - half, batY)-STEP(2 * half, 3), 0, BF
  batX = batX + push: push = push * .94
  IF batX < 5 + half THEN batX = 5 + half
  IF batX > 314 - half THEN batX = 314 - half
  LINE (batX - half, batY)-STEP(2 * half, 3), bat, BF
  IF dy = 0 THEN x = batX: y = batY - 4 ELSE GOSUB Fly
  LINE (x - 1, y - 1)-STEP(2, 2), 14, BF
LOOP WHILE lives > 0
LOCATE 16, 16: PRINT "GAME OVER"
END

' The ball feels its way, across and then down, by the colours in front of it.
Fly:
  hitX = x + dx + 2 * SGN(dx): hitY = y: GOSUB Feel
  IF hit THEN dx = -dx ELSE x = x + dx
  hitX = x: hitY = y + dy + 2 * SGN(dy): GOSUB Feel
  IF hit THEN dy = -dy ELSE y = y + dy
  IF hit = bat THEN dx = (x - batX) / half * speed * 1.3
  IF y > 197 THEN lives = lives - 1: dy = 0: PLAY "MB L16 O1 GEC": GOSUB Tally
  IF bricks = 0 THEN speed = speed * 1.2: dy = 0: PLAY "MB L16 O3 CEG>C": GOSUB Build
RETURN

Feel:
  hit = 0
  FOR side = -1 TO 1
    IF hitY = y THEN px = CINT(hitX): py = CINT(y + side) ELSE px = CINT(x + side): py = CINT(hitY)
    IF POINT(px, py) > 0 THEN hit = POINT(px, py): EXIT FOR
  NEXT
  IF hit > 31 THEN
    LINE (4 + ((px - 4) \ 26) * 26, (py \ 10) * 10)-STEP(25, 9), 0, BF
    bricks = bricks - 1: score = score + 10 - py \ 10: GOSUB Tally
  END IF
  IF hit THEN SOUND 200 + 12 * hit, .4
RETURN

Build:
  FOR row = 0 TO 5
    FOR column = 0 TO 11
      LINE (5 + column * 26, 31 + row * 10)-STEP(23, 7), 40 + row * 2.6, BF
    NEXT
  NEXT
  bricks = 72
Tally:
  LOCATE 1, 2: PRINT USING "Score ####"; score;
  LOCATE 1, 32: PRINT "Lives"; lives;
RETURN
