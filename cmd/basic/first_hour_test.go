//go:build unix

package main

import "testing"

func TestCaseIsMended(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.types("10 print \"hi\"; int(2.5)\r", "> 10 PRINT \"hi\"; INT(2.5)\n")
	u.types("list\r", "\n10 PRINT \"hi\"; INT(2.5)\n")
}

func TestRefusedLineIsOneKeyAway(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.types("10 PRINT (6 * 7\r", "the Up key")
	u.types(upKey+")\rRUN\r", "\n42\n")
}
