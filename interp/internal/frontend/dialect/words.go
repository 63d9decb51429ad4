package dialect

import (
	"slices"
	"strings"

	"basic/interp/internal/backend/builtin"
)

// These lists are frozen: a new keyword would break the programs that use it as a name.
// docs/extending.md shows how to add a function or a statement without one.

// A group is some reserved words of one kind, with spaces between their spellings.
type group struct {
	Word
	spellings string
}

func statements(spellings string) group { return group{Word{Class: Statement}, spellings} }
func functions(spellings string) group  { return group{Word{Class: Function}, spellings} }
func clauses(spellings string) group    { return group{Word{Class: Clause}, spellings} }
func commands(spellings string) group   { return group{Word{Class: Command}, spellings} }

// soft marks words from other groups that may also be a plain variable's name.
func soft(spellings string) group { return group{Word{Soft: true}, spellings} }

// missing lists words that are recognised only so that the error can name the feature that they need.
func missing(feature, spellings string) group {
	return group{Word{Missing: feature, Later: true}, spellings}
}

// later marks a group's words as having come with the PC. See Word.Later.
func later(g group) group {
	g.Later = true
	return g
}

// words merges groups into a dialect's table. A word that is in several gets what each says of it.
func words(lists ...[]group) map[string]Word {
	table := map[string]Word{}
	for _, g := range slices.Concat(lists...) {
		for spelling := range strings.FieldsSeq(g.spellings) {
			word := table[spelling]
			word.Class |= g.Class
			word.Missing += g.Missing
			word.Soft = word.Soft || g.Soft
			word.Later = word.Later || g.Later
			table[spelling] = word
		}
	}
	return table
}

// yieldingExcept lets a program use any word of a table as a name, except the reserved ones.
func yieldingExcept(reserved []string, table map[string]Word) map[string]Word {
	for spelling, word := range table {
		word.Yields = !slices.Contains(reserved, spelling)
		table[spelling] = word
	}
	return table
}

// fiveCommands are the prompt's commands that minimal reserves.
var fiveCommands = []group{commands("RUN LIST CLEAR QUIT HELP")}

// microsoftWords are common to GW-BASIC and QBasic.
var microsoftWords = []group{
	statements(builtin.Keywords(builtin.Family)),
	statements(`CHAIN CLOSE COMMON DATA DEF DEFDBL DEFINT DEFSNG DEFSTR DIM END ERASE ERROR FIELD FOR GET GOSUB GOTO IF
		INPUT LET LINE LOCK LSET MID$ NEXT ON OPEN OPTION PRINT PUT RANDOMIZE READ REM RESET RESTORE RESUME RETURN RSET
		STOP SWAP SYSTEM TROFF TRON UNLOCK WEND WHILE WRITE`),
	functions(`ABS ASC ATN CDBL CHR$ CINT COS CSNG CSRLIN CVD CVI CVS DATE$ ENVIRON$ EOF ERL ERR EXP FIX FRE
		HEX$ INKEY$ INPUT$ INSTR INT LEFT$ LEN LOC LOF LOG MID$ MKD$ MKI$ MKS$ OCT$ POS RIGHT$ RND SGN SIN
		SPACE$ SQR STR$ STRING$ TAN TIME$ TIMER VAL`),
	clauses("AND ELSE EQV IMP MOD NOT OR SPC STEP TAB THEN TO USING XOR"),
	later(statements(`BLOAD BSAVE CIRCLE DRAW LPRINT OUT PAINT PALETTE PCOPY PEN PLAY POKE PRESET PSET SHELL SOUND
		STRIG WAIT WINDOW`)),
	later(functions("INP LPOS PEEK PEN PLAY PMAP POINT STICK STRIG VARPTR VARPTR$")),
	functions("SCREEN"),
	missing("a serial port", "COM"),
	missing("DOS's device drivers", "ERDEV ERDEV$ IOCTL IOCTL$"),
}

// runAndClear are statements in Microsoft's BASICs, and only commands in classic.
var runAndClear = []group{statements("CLEAR RUN")}

var gwWords = []group{
	missing("machine code", "CALL EXTERR USR USR0 USR1 USR2 USR3 USR4 USR5 USR6 USR7 USR8 USR9"),
	later(statements(builtin.Keywords(builtin.OnlyGW))),
	missing("a printer that takes pictures", "LCOPY"),
	missing("a cassette recorder", "MOTOR"),
	missing("a way for a program to edit itself", "AUTO CONT DELETE EDIT RENUM"),
}

var qbasicWords = []group{
	statements(`CALL CASE CONST DECLARE DEFLNG DO ELSEIF ENDIF EXIT FUNCTION LOOP REDIM SEEK SELECT SHARED
		STATIC SUB TYPE`),
	statements(builtin.Keywords(builtin.NotGW)),
	functions(`CLNG COMMAND$ CVDMBF CVL CVSMBF FILEATTR FREEFILE LBOUND LCASE$ LTRIM$ MKDMBF$ MKL$ MKSMBF$
		RTRIM$ SEEK UBOUND UCASE$`),
	clauses("AS BYVAL IS UNTIL"),
	later(functions("SADD VARSEG")),
	missing("DOS's far heap", "SETMEM"),
	soft("CIRCLE COM DRAW OUT PAINT PALETTE PEN PLAY POINT PRESET SHELL SOUND STICK WAIT WINDOW"),
}

// minibasicReserves are the only words that a minibasic program cannot use as names. The last three
// are here because their own statements assign to them, which would make them look like variables.
var minibasicReserves = strings.Fields(`AND AS BYVAL CASE CLOSE CONST DECLARE DIM DO ELSE ELSEIF END ENDIF EQV EXIT
	FALSE FOR FUNCTION GOSUB GOTO IF IMP INPUT LET LOOP MOD NEXT NOT OPEN OR PRINT REDIM REM RETURN SELECT SHARED
	STATIC STEP SUB THEN TO TRUE TYPE UNTIL USING WEND WHILE XOR DATE$ MID$ TIME$`)

var minibasicWords = []group{
	statements("RUN"),
	commands("CLEAR"),
	clauses("TRUE FALSE"),
	// MiniBASIC's definition does not reserve these, so its programs may use them as names.
	soft("COLOR ERROR FIELD KEY KILL LINE LOC LOCK LOG NAME POS RUN SCREEN SEEK VAL VIEW WIDTH"),
}
