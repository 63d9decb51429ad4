#!/usr/bin/env -S basic --dialect=classic
10 REM Guess the number. Add RANDOMIZE TIMER for a new one each time.
20 secret = INT(RND * 100) + 1
30 tries = 0
40 DO
50   INPUT "Your guess"; guess
60   tries = tries + 1
70   IF guess < secret THEN PRINT "Higher"
80   IF guess > secret THEN PRINT "Lower"
90 LOOP UNTIL guess = secret
100 PRINT "Right, in"; tries; "tries"
