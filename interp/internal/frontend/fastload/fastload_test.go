package fastload

import (
	"bytes"
	"os"
	"strings"
	"testing"
)

const testLimit = 1 << 20

var quickBASIC, pds = versions[0], versions[1]

// An example is the description of a file, and its listing.
type example struct{ tokens, listing string }

func readExamples(t testing.TB) (examples []example) {
	data, err := os.ReadFile("testdata/quickbasic.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, paragraph := range strings.Split(string(data), "\n\n")[1:] {
		var e example
		for line := range strings.Lines(paragraph) {
			tokens, listed, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "|")
			e.tokens += tokens + "\n"
			if listed != "" {
				e.listing += listed[1:] + "\n"
			}
		}
		examples = append(examples, e)
	}
	return examples
}

func wantListing(t *testing.T, data []byte, want string) {
	t.Helper()
	got, err := List(data, testLimit)
	if err != nil || string(got) != want {
		t.Errorf("got %v and\n%s\nwant\n%s", err, got, want)
	}
}

func wantFailure(t *testing.T, data []byte, want string) {
	t.Helper()
	got, err := List(data, testLimit)
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v and %d bytes, want an error with %q", err, len(got), want)
	}
}

func TestStatementsListAsTyped(t *testing.T) {
	for _, e := range readExamples(t) {
		wantListing(t, assemble(quickBASIC, e.tokens), e.listing)
	}
}

var withProcedures = example{
	tokens: `
		01b =0 L0xffffffc1
		002 =0 01b =0 L0x80000005
		PROC Zed STATIC
		097 [ =0 "_last" ]
		076 [ @Zed =0x0100 =0 ]
		051
		PROC alpha
		01b =0 L0xffffffc1
		058 [ @alpha =0x0285 =1 @n =0x0200 =1 ]
		055 =0
		051`,
	listing: `DEFINT A-Z

DEFINT A
FUNCTION alpha$ (n%)
EXIT FUNCTION
END FUNCTION

DEFSNG A-Z
' last
SUB Zed STATIC
END SUB
`,
}

func TestProceduresAreSortedAndKeepTheirDefaultTypes(t *testing.T) {
	wantListing(t, assemble(quickBASIC, withProcedures.tokens), withProcedures.listing)
}

var ofPDS = example{
	tokens: `
		044 [ @Go =0x0100 =2 @a =0x2000 =5 =0 @b =0x0200 =6 =0 ]
		00e/5 =0x8000 @a 0ac 00e/6 =0x8000 @b 0ac
		01b =0 L0x80000005`,
	listing: "DECLARE SUB Go (a AS CURRENCY, b$)\nERASE a@, b$\nDEFCUR A\n",
}

func TestPDSHasItsOwnTypesAndOperands(t *testing.T) {
	wantListing(t, assemble(pds, ofPDS.tokens), ofPDS.listing)
	wantFailure(t, assemble(pds, "180"), "uses something that QuickBASIC 4.5 lacks")
}

func TestOtherVersionsAreNamed(t *testing.T) {
	wantFailure(t, []byte("\xfc\x13\x00\x00 and more"), "probably 4.0")
	wantFailure(t, []byte("\xfc\x07\x07\x07 and more"), "unknown version")
}

func TestDamageIsReported(t *testing.T) {
	for tokens, want := range map[string]string{
		"3ff":         "no opcode 3FF",
		"164/1 100":   "lacks one of its parts",
		"164/1":       "ends in the middle",
		"05b =9999":   "outside the table of names",
		"09a 000 09a": "has 2 lines where it should have 1",
		"16d =99":     "cut short",
		"16b SNaN":    "not a number",
		"01b =0 L7":   "has no type",
	} {
		wantFailure(t, assemble(quickBASIC, tokens), want)
	}
}

func TestFileThatIsCutShortIsReported(t *testing.T) {
	const module = "09a\n"
	whole := assemble(quickBASIC, module+"PROC Go\n076 [ @Go =0x0100 =0 ]\n051")
	accepted := 0
	for length := range whole {
		if _, err := List(whole[:length], testLimit); err == nil {
			accepted++
		}
	}
	// Nothing says how many procedures there are, so a cut at the very end of the module cannot be seen.
	if accepted != 1 {
		t.Errorf("%d of the shorter files load", accepted)
	}
}

func TestPaddingAfterTheLastSectionIsIgnored(t *testing.T) {
	wantListing(t, append(assemble(quickBASIC, "09a"), "\x1a\x1a\x00"...), "BEEP\n")
}

func TestSmallFileCannotMakeHugeListing(t *testing.T) {
	wideLines := strings.Repeat("001 =65535 09a\n", 20)
	deepSum := "164/1 " + strings.Repeat("164/1 100 ", 5000) + "096"
	wantFailure(t, assemble(quickBASIC, wideLines), "too long")
	wantFailure(t, assemble(quickBASIC, deepSum), "too long")
}

func FuzzList(f *testing.F) {
	for _, e := range append(readExamples(f), withProcedures) {
		f.Add(assemble(quickBASIC, e.tokens))
	}
	f.Add(assemble(pds, ofPDS.tokens))
	f.Fuzz(func(t *testing.T, data []byte) {
		listing, err := List(data, testLimit)
		if err != nil && listing != nil || len(listing) > testLimit || bytes.ContainsRune(listing, '\r') {
			t.Errorf("got %v and %d bytes", err, len(listing))
		}
	})
}
