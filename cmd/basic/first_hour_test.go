//go:build unix

package main

import (
	"os/exec"
	"testing"
)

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

const greeter = `' Greets someone
DECLARE SUB Greet (who$)
input "Name"; n$
Greet n$
print 7 / 2
SUB Greet (who$)
	print "Hello, "; who$
END SUB`

func TestPastedProgramIsLoaded(t *testing.T) {
	for _, marked := range []bool{true, false} {
		u := sitDown(t, t.TempDir())
		u.types("10 PRINT 6 * 7\r", "7\n> "+cursorMark)
		if marked {
			u.pastes(greeter, "took 8 lines")
		} else {
			u.types(greeter+"\n", "took 8 lines")
		}
		u.see("the dialect is now qbasic")
		u.types("RUN\rAda\r", "\nHello, Ada\n 3.5\n")
		u.types("UNDO\rRUN\r", "\n42\n")
	}
}

func TestPastedListing(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.pastes("10 FORI=1TO2\r\n20 PRINT I/4;(\r\n30 NEXT\r\n", "took 2 lines as the program, and refused 1 line: 20.")
	u.see("the dialect is now gw")
	u.types(upKey+backspace+"\rRUN\r", "\n .25  .5\n")
	u.pastes("40 PRINT 3\n50 PRINT 4\nRUN 40\n", "added 2 lines")
	u.see("\n 3\n 4\n")
	u.types("UNDO\rLIST 30-\r", "\n30 NEXT\n> "+cursorMark)
}

func TestPastedCommandsAndAnswers(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.pastes("x = 4\nINPUT who$\nAda\nINPUT n\n5\nPRINT who$; x + n\n", "\nAda 9\n")
	u.pastes("10 INPUT n\n20 PRINT n / 2\nRUN\n8\n", "\n4\n")
}

func TestUnnumberedProcedureJoinsTheProgram(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.types("SUB Hi\rPRINT 1\rEND SUB\r", "Hi is now in the program")
	u.types("SUB Hi\rPRINT 6 * 7\rEND SUB\rHi\r", "\n42\n")
	u.types("LIST\r", "LIST\n2000 SUB Hi\n2010 PRINT 6 * 7\n2020 END SUB\n> "+cursorMark)
}

func TestEditAloneOpensAnEditor(t *testing.T) {
	u := sitDown(t, t.TempDir(), `EDITOR=f() { echo ready; read line; echo "$line" >> "$1"; }; f`)
	u.types("10 n = 6\rEDIT\r", "\nready\n")
	u.types("print n * 7\r", "the program now has 2 lines")
	u.types("LIST 20\rRUN\r", "\n20 PRINT n * 7\n> RUN\n42\n")
	u.types("UNDO\rLIST\r", "\n10 n = 6\n> "+cursorMark)
}

func TestDefaultDialect(t *testing.T) {
	home := t.TempDir()
	sitDown(t, home).types("DIALECT gw DEFAULT\r", "later prompts start in gw")
	sitDown(t, home).types("PRINT 7 / 2\r", "\n 3.5\n")
	start(t, exec.Command("sh", "-c", "echo PRINT 7 / 2 | basic; basic -e 'PRINT 9 / 2'"), home).see("3\n")
	start(t, exec.Command("basic", "-d", "classic"), home).see("classic dialect\nIn classic, 7 / 2 is 3")
}

func TestProcedureWithAFaultIsKept(t *testing.T) {
	u := sitDown(t, t.TempDir())
	u.types("SUB Hi\rCALL Later\rEND SUB\r", "Hi is now in the program")
	u.types("SUB Later\rPRINT 6 * 7\rEND SUB\rHi\r", "\n42\n")
}

func TestPasteFromADOSFile(t *testing.T) {
	sitDown(t, t.TempDir()).types("CLS\r\rINPUT n\r\rPRINT n\r\rEND", "took 4 lines")
}
