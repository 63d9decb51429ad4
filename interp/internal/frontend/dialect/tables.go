package dialect

import (
	"math"
	"slices"

	"basic/interp/internal/backend/builtin"
	"basic/interp/internal/base/diag"
	"basic/interp/internal/base/text"
	"basic/interp/internal/machine/numbers"
	"basic/interp/internal/machine/random"
	"basic/interp/internal/machine/style"
)

// All lists the dialects, the default first.
var All = []*Dialect{Classic, School, MinimalBasic, GW, QBasic, MiniBASIC, MiniBasicMB, MBC, AtariBasic}

const (
	digits      = "0123456789"
	largestLine = 999_999_999

	// structured is what the dialects that follow QuickBASIC have in common.
	structured = Decimals | TypedLiterals | Labels | Blocks | Arrays | AutoArrays | BareCalls
)

// withLevels completes a table with its operators, which are given as levels takes them.
func withLevels(d Dialect, groups ...string) *Dialect {
	d.Binary, d.Unary = levels(groups...)
	return &d
}

// Classic is the default dialect: MinimalBasic with QBasic's statements and functions added.
var Classic = withLevels(Dialect{
	Name:    "classic",
	Summary: "the default: upper-case keywords, whole numbers unless you write a point",
	Features: structured | Numbered | NeedsLineNumber | MustAssign | InferDecimals | WholeDivision |
		MixesNumbers | DimReplaces | RunKeeps,
	MaxLine:  largestLine,
	Words:    words(microsoftWords, qbasicWords, fiveCommands),
	Offered:  builtin.OfferedFunctions(builtin.ToClassic),
	Symbols:  microsoftSymbols,
	Comment:  '\'',
	NameRest: digits + "._",
	Suffixes: map[byte]Type{'%': Whole, '&': Whole, '!': Double, '#': Double, '$': String},
	TypeNames: map[string]Type{
		"INTEGER": Whole, "LONG": Whole, "SINGLE": Double, "DOUBLE": Double, "STRING": String,
	},
	Default:    Whole,
	Integer:    Whole,
	Widest:     Whole,
	Decimal:    Double,
	BarePrompt: " ? ",
	Style: style.Style{
		Spacing:  style.Apart,
		Suffixes: true,
		PC: style.PC{
			EmptyTurns:     50_000,
			LastRowScrolls: true,
			DrawsAtOnce:    true,
		},
	},
}, microsoftLevels...)

// School is Classic for learners. It drops the rules that Classic keeps only so that minimal's programs run in it.
var School = newSchool()

func newSchool() *Dialect {
	d := *Classic
	d.Name = "school"
	d.Summary = "for learners: classic with decimals everywhere, and words in any case"
	d.Features &^= NeedsLineNumber | InferDecimals | WholeDivision | RunKeeps
	d.Features |= FoldKeywords | FoldNames | NumbersOptional | TidyDecimals | NotesRounding
	d.Default = Double
	d.Style.FreshRandom = true
	d.Offered = builtin.OfferedFunctions(builtin.ToClassic, builtin.ToSchool)
	return &d
}

// MinimalBasic is the integer BASIC with five errors.
var MinimalBasic = withLevels(Dialect{
	Name:       "minimal",
	Summary:    "seven statements, whole numbers and five errors",
	Grammar:    Minimal,
	Features:   Numbered | NeedsLineNumber | MustAssign | WholeDivision | RunKeeps,
	MaxLine:    largestLine,
	Words:      words(fiveCommands, []group{statements("REM LET PRINT INPUT END GOTO IF"), clauses("THEN")}),
	Symbols:    minimalSymbols,
	NameRest:   digits,
	Default:    Whole,
	Integer:    Whole,
	Widest:     Whole,
	BarePrompt: " ? ",
	Style: style.Style{
		Wording: diag.ClassicFive,
	},
}, "+ -", "* /", "u-")

// GW is GW-BASIC, and the older Microsoft BASICs that it grew from.
var GW = withLevels(Dialect{
	Name:    "gw",
	Summary: "GW-BASIC, and older Microsoft listings",
	Features: FoldKeywords | FoldNames | Crunched | OpenStrings | Decimals | TypedLiterals | Arrays | Numbered |
		Promotes | SingleMaths | RoundAway | LateErrors | LooseLoops | LateDefs | AutoArrays | ClearKeeps |
		CommonByName | BareCalls | ReadsAsItRuns,
	MaxLine:    65529,
	Words:      words(microsoftWords, runAndClear, gwWords),
	Symbols:    slices.Concat(microsoftSymbols, []string{"[", "]"}),
	Comment:    '\'',
	NameRest:   digits + ".",
	Suffixes:   map[byte]Type{'%': Short, '!': Single, '#': Double, '$': String},
	TypeNames:  map[string]Type{},
	Default:    Single,
	Integer:    Short,
	Widest:     Short,
	Decimal:    Single,
	BarePrompt: "? ",
	Style: style.Style{
		Wording:           diag.GW,
		Numbers:           numbers.GWForm,
		Spacing:           style.Padded,
		Answers:           style.GWRedo,
		Random:            random.GWRandom,
		Charset:           text.CodePage437,
		CRLF:              true,
		Width:             80,
		NegativeIsIllegal: true,
		SoftFloats:        true,
		MostFree:          60300,
		Suffixes:          true,
		PC: style.PC{
			EmptyTurns:   1000,
			GWPixels:     true,
			GapsQueue:    true,
			WrapsAtOnce:  true,
			OldVariables: true,
		},
	},
}, microsoftLevels...)

// QBasic is Microsoft's QBasic 1.1.
var QBasic = withLevels(Dialect{
	Name:    "qbasic",
	Summary: "QBasic 1.1",
	Features: structured | FoldKeywords | FoldNames | OpenStrings | Continuation | StaticArrays | ClearKeeps |
		SignKeepsType | OddNumbers | ExtraElse,
	MaxLine:  largestLine,
	Words:    words(microsoftWords, runAndClear, qbasicWords),
	Symbols:  microsoftSymbols,
	Comment:  '\'',
	NameRest: digits + "._",
	Suffixes: map[byte]Type{'%': Short, '&': Long, '!': Single, '#': Double, '$': String},
	TypeNames: map[string]Type{
		"INTEGER": Short, "LONG": Long, "SINGLE": Single, "DOUBLE": Double, "STRING": String,
	},
	Default:    Single,
	Integer:    Short,
	Widest:     Long,
	Decimal:    Single,
	BarePrompt: "? ",
	Style: style.Style{
		Wording:   diag.QBasic,
		Numbers:   numbers.QBasicForm,
		Spacing:   style.Padded,
		Answers:   style.QBasicRedo,
		Charset:   text.CodePage437,
		CRLF:      true,
		Width:     80,
		FieldsEnd: true,
		Suffixes:  true,
		PC: style.PC{
			EmptyTurns:     50_000,
			LastRowScrolls: true,
		},
	},
}, microsoftLevels...)

// MiniBASIC is a variation on QuickBASIC.
var MiniBASIC = withLevels(Dialect{
	Name:    "minibasic",
	Summary: "a variation on QuickBASIC with UNSIGNED, CHAR and BOOLEAN",
	Features: structured | FoldKeywords | FoldNames | OpenStrings | Continuation | StaticArrays | LooseGrammar |
		LooseSuffixes | WidenLiterals | EraseFrees | ColonBlocks | TrueElements,
	MaxLine:  largestLine,
	Words:    yieldingExcept(minibasicReserves, words(microsoftWords, qbasicWords, minibasicWords)),
	Symbols:  microsoftSymbols,
	Comment:  '\'',
	NameRest: digits + "._",
	Suffixes: map[byte]Type{
		'%': Long, '&': Unsigned, '!': Single, '#': Double, '$': String, '@': Char, '?': Boolean,
	},
	TypeNames: map[string]Type{
		"INTEGER": Long, "LONG": Long, "UNSIGNED": Unsigned, "SINGLE": Single, "DOUBLE": Double,
		"STRING": String, "CHAR": Char, "CHARACTER": Char, "BOOLEAN": Boolean,
	},
	Default:    Single,
	Integer:    Long,
	Widest:     Long,
	Decimal:    Single,
	BarePrompt: "? ",
	Style: style.Style{
		Spacing:  style.Apart,
		Suffixes: true,
		PC: style.PC{
			EmptyTurns:     50_000,
			LastRowScrolls: true,
		},
	},
}, "AND OR XOR IMP EQV", comparisons, "MOD", "+ -", `* / \`, "^", "uNOT", "u- u+")

// MiniBasicMB is Mini Basic, a small language of labels and floats. It is not related to MiniBASIC.
var MiniBasicMB = withLevels(Dialect{
	Name:      "mb",
	Summary:   "Mini Basic: labels, floats, and infinities instead of errors",
	Extension: ".mb",
	Grammar:   MB,
	Features:  Decimals | RightPower | RoundAway | NoFloatErrors | CommaJoins | DimReplaces,
	MaxLine:   largestLine,
	Words: words([]group{
		statements("dim let goto if print input"),
		functions("abs acos asin atan ceil cos exp floor log log10 round sin sqrt tan trunc"),
	}),
	Symbols:  mbSymbols,
	Comment:  '#',
	NameRest: digits + "_",
	Default:  Double,
	Integer:  Double,
	Widest:   Whole,
	Decimal:  Double,
	Presets:  map[string]float64{"nan": math.NaN(), "pi": math.Pi, "e": math.E},
	Style: style.Style{
		Spacing:    style.Leading,
		SignedZero: true,
	},
}, "+ -", "* /", "^", "u- u+")

// MBC is the Minimalistic BASIC Compiler's language.
var MBC = withLevels(Dialect{
	Name:      "mbc",
	Summary:   "the Minimalistic BASIC Compiler's language",
	Extension: ".mbc",
	Features: FoldKeywords | Crunched | Decimals | Blocks | WarnGrouping | TrailingRem | Numbered | Ascending |
		EqualityOnly | CommaJoins | ColonBlocks | NoSpaces,
	MinLine: 1,
	MaxLine: 65535,
	Words: words([]group{
		statements("REM PRINT FOR NEXT IF GOTO GOSUB RETURN INPUT END DO LOOP WHILE WEND"),
		clauses("TO STEP THEN ELSE AND OR"),
	}),
	Symbols:    mbcSymbols,
	Suffixes:   map[byte]Type{'$': String},
	Default:    Double,
	Integer:    Double,
	Widest:     Whole,
	Decimal:    Double,
	BarePrompt: "? ",
}, "OR", "AND", comparisons, "-", "+", "/", "*", "u- u+")

// AtariBasic is a structured variation on Atari BASIC.
var AtariBasic = withLevels(Dialect{
	Name:     "atari",
	Summary:  "a structured variation on Atari BASIC, with BEGIN and END",
	Grammar:  Atari,
	Features: FoldKeywords | MustAssign | WholeDivision | CommaJoins | EndsAtReturn | OuterNames | SizedStrings,
	MaxLine:  largestLine,
	Words: words([]group{
		statements("BEGIN END RETURN FUNCTION SUB FOR NEXT IF ELSIF ENDIF LET DIM INPUT PRINT READ GOTO GOSUB REM"),
		functions("LEN"),
		clauses("TO THEN ELSE AND OR"),
	}),
	Symbols:  atariSymbols,
	NameRest: digits + "_",
	Suffixes: map[byte]Type{'$': String},
	Default:  Whole,
	Integer:  Whole,
	Widest:   Whole,
	Style: style.Style{
		Answers: style.Spread,
	},
}, "OR", "AND", comparisons, "+ -", "* /", "u- u+")
