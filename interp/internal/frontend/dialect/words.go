package dialect

import (
	"strings"

	"basic/interp/internal/backend/builtin"
)

// A group is some reserved words of one kind.
type group struct {
	Word
	spellings string
}

func statements(spellings string) group { return group{Word{Class: Statement}, spellings} }
func functions(spellings string) group  { return group{Word{Class: Function}, spellings} }
func clauses(spellings string) group    { return group{Word{Class: Clause}, spellings} }
func commands(spellings string) group   { return group{Word{Class: Command}, spellings} }

// missing lists words that are recognised only to be refused by name.
func missing(feature, spellings string) group {
	return group{Word{Missing: feature, Later: true}, spellings}
}

func later(g group) group {
	g.Later = true
	return g
}

func words(lists ...[]group) map[string]Word {
	table := map[string]Word{}
	for _, list := range lists {
		for _, g := range list {
			for spelling := range strings.FieldsSeq(g.spellings) {
				word := table[spelling]
				word.Class |= g.Class
				word.Missing += g.Missing
				word.Soft, word.Later = word.Soft || g.Soft, word.Later || g.Later
				table[spelling] = word
			}
		}
	}
	return table
}

// yieldingBut lets a program use any word as a name, but for some.
func yieldingBut(reserved string, table map[string]Word) map[string]Word {
	for spelling, word := range table {
		word.Yields = !strings.Contains(reserved, " "+spelling+" ")
		table[spelling] = word
	}
	return table
}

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
	later(statements("BLOAD BSAVE CIRCLE DRAW LPRINT OUT PAINT PALETTE PCOPY PEN PLAY POKE PRESET PSET SHELL SOUND STRIG WAIT WINDOW")),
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
	{Word{Soft: true}, "CIRCLE COM DRAW OUT PAINT PALETTE PEN PLAY POINT PRESET SHELL SOUND STICK WAIT WINDOW"},
}

const minibasicReserves = " AND AS BYVAL CASE CLOSE CONST DECLARE DIM DO ELSE ELSEIF END ENDIF EQV EXIT FALSE FOR FUNCTION GOSUB GOTO IF IMP" +
	" INPUT LET LOOP MOD NEXT NOT OPEN OR PRINT REDIM REM RETURN SELECT SHARED STATIC STEP SUB THEN TO TRUE TYPE UNTIL USING WEND WHILE XOR" +
	" DATE$ MID$ TIME$ " // which are assigned to as they are

// Its definition does not reserve these, so its programs may use them as names.
var minibasicWords = []group{
	statements("RUN"), commands("CLEAR"), clauses("TRUE FALSE"),
	{Word{Soft: true}, "COLOR ERROR FIELD KEY KILL LINE LOC LOCK LOG NAME POS RUN SCREEN SEEK VAL VIEW WIDTH"},
}

// Symbols come longest first, so that the scanner takes "<=" before "<".
var (
	microsoftSymbols = strings.Fields(`<= >= <> =< => >< < > = + - * / \ ^ ( ) , ; : # ? .`)
	minimalSymbols   = strings.Fields(`< > = + - * / ( )`)
	mbSymbols        = strings.Fields(`<= >= != < > = + - * / ^ ( ) [ ] , :`)
	mbcSymbols       = strings.Fields(`<= >= <> < > = + - * / ( ) , :`)
	atariSymbols     = strings.Fields(`<= >= <> == < > = + - * / ( ) [ ] , ; : # ? $`)
)

// levels numbers groups of operators from the loosest to the tightest. An
// operator that starts with "u" is unary.
func levels(groups ...string) (binary, unary map[string]int) {
	binary, unary = map[string]int{}, map[string]int{}
	for i, operators := range groups {
		for operator := range strings.FieldsSeq(operators) {
			if name, ok := strings.CutPrefix(operator, "u"); ok {
				unary[name] = i + 1
			} else {
				binary[operator] = i + 1
			}
		}
	}
	return binary, unary
}

const comparisons = "= <> < > <= >="

var microsoftLevels = []string{
	"IMP", "EQV", "XOR", "OR", "AND", "uNOT", comparisons, "+ -", "MOD", `\`, "* /", "u- u+", "^",
}
