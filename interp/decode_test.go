package interp_test

import (
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"basic/interp"
)

func encoded(e encoding.Encoding) func(string) string {
	return func(s string) string {
		data, _ := e.NewEncoder().String(s)
		return data
	}
}

func replacing(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }

// savings are ways that any text file may have been saved.
var savings = map[string]func(string) string{
	"CRLF":            replacing("\n", "\r\n"),
	"CR":              replacing("\n", "\r"),
	"mark":            encoded(unicode.UTF8BOM),
	"UTF-16LE":        encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16BE":        encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
	"1252":            encoded(charmap.Windows1252),
	"437":             encoded(charmap.CodePage437),
	"DOS end":         func(s string) string { return s + "\x1a" },
	"no last newline": strings.TrimSpace,
	"stray spaces":    func(s string) string { return " \t" + strings.Replace(s, "\n", " \n  ", 1) },
}

func TestProgramsReadTheSameHoweverSaved(t *testing.T) {
	programs := map[interp.Dialect]string{
		"gw":        "10 A$ = \"café\"\n20 PRINT A$; LEN(A$)\n",
		"classic":   "10 a$ = \"café\"\n20 PRINT a$; LEN(a$)\n",
		"mbc":       "10 a$ = \"café\"\n20 PRINT a$, \" \", 4\n",
		"qbasic":    "a$ = \"café\"\nPRINT a$; LEN(a$)\n",
		"minibasic": "a$ = \"café\"\nPRINT a$; LEN(a$)\n",
		"mb":        "let n = 4\nprint \"café\", n\n",
		"atari":     "BEGIN\nPRINT \"café \"; LEN(\"café\")\nEND\n",
	}
	ways := map[string]func(string) string{
		"decomposed":     replacing("é", "e\u0301"),
		"stray byte":     func(s string) string { return strings.Replace(s, "é", "\xe9", strings.Count(s, "é")-1) },
		"blank lines":    replacing("\n", "\n\n"),
		"word processor": replacing(` "c`, "\u00a0“c", `é"`, "é”", `é "`, "é ”", `("c`, "(“c"),
	}
	for d, program := range programs {
		for _, table := range []map[string]func(string) string{savings, ways} {
			for name, save := range table {
				got := run(t, decode(t, "p.bas", d, save(program)), "")
				if strings.TrimSpace(got.Output) != "café 4" || got.Errors != "" {
					t.Errorf("%s, %s: %+v", d, name, got)
				}
			}
		}
	}
}

func TestAnswersReadTheSameHoweverSaved(t *testing.T) {
	src := decode(t, "p.bas", "qbasic", "INPUT a$, n\nINPUT m\nPRINT \"[\"; a$; \"]\"; n + m")
	code, _, _ := src.C(0)
	for _, backEnd := range []string{"run", "built"} {
		t.Run(backEnd, func(t *testing.T) {
			answer := func(input string) outcome { return run(t, src, input) }
			if backEnd == "built" {
				executable := sanitized.compile(t, code)
				answer = func(input string) outcome { return execute(t, executable, input) }
			}
			for name, save := range savings {
				if got := answer(save("café , 1\n2\n")); !strings.HasSuffix(got.Output, "[café] 3 \n") {
					t.Errorf("%s: %+v", name, got)
				}
			}
		})
	}
}

func TestDataFilesReadTheSameHoweverSaved(t *testing.T) {
	const program = "OPEN \"data\" FOR INPUT AS #1\nWHILE NOT EOF(1): INPUT #1, a$, n: PRINT a$; n;: WEND"
	src := decode(t, "p.bas", "qbasic", program)
	for name, save := range savings {
		folder := t.TempDir()
		if err := os.WriteFile(folder+"/data", []byte(save("café , 1\n\"b, c\",2\n")), 0o666); err != nil {
			t.Fatal(err)
		}
		if got := runIn(t, folder, src, ""); got != (outcome{Output: "café 1 b, c 2 "}) {
			t.Errorf("%s: %+v", name, got)
		}
	}
}

func TestDialectIsFound(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       interp.Dialect
	}{
		{"p.bas", "20 PRINT a\n10 LET a = 7 / 2\n", "classic"},
		{"p.bas", "10 PRINT \"hi\"\n", "gw"},
		{"p.bas", "10 DO\n20 LOOP UNTIL 1\n", "qbasic"},
		{"p.bas", "10 PRINT UCASE$(\"a\")\n", "qbasic"},
		{"p.bas", "10 PRNT 1\n20 PRINT \"hi\"\n", "gw"},
		{"p.bas", "PRINT \"hi\"\n", "qbasic"},
		{"p.bas", "dim a[3]\n", "mb"},
		{"p.bas", "ok? = TRUE\n", "minibasic"},
		{"p.bas", "BEGIN\nEND\n", "atari"},
		{"p.mb", "print 1\n", "mb"},
		{"p.mbc", "10 PRINT 1\n", "mbc"},
		{"p.mb", "#!/usr/bin/env -S basic --dialect=minimal\n10 END\n", "minimal"},
	} {
		if got := decode(t, c.name, "", c.text).Dialect; got != c.want {
			t.Errorf("%s %q is taken for %s", c.name, c.text, got)
		}
	}
}

func TestOtherFilesAreNamed(t *testing.T) {
	for data, what := range map[string]string{
		"%PDF-1.7\n":                        "PDF",
		"\xfe\x12\x34\x56":                  "protected",
		"\xfc\x00\x01":                      "binary save",
		"PK\x03\x04":                        "ZIP",
		strings.Repeat("a\x00\x01\x02", 99): "binary data",
		"\xff\x10\x12\x0a\x00\x91":          "cut short",
	} {
		_, err := interp.Decode("p.bas", []byte(data), interp.Format{})
		if err == nil || !strings.Contains(err.Error(), what) {
			t.Errorf("%q gives %v", data, err)
		}
	}
}

// PC-BASIC saved tokenised.bas from tokenised.txt.
func TestTokenisedFileListsAsTyped(t *testing.T) {
	saved, _ := os.ReadFile("testdata/tokenised.bas")
	typed, _ := os.ReadFile("testdata/tokenised.txt")
	src := decode(t, "tokenised.bas", "", string(saved))
	listing := textOf(src)
	if src.Dialect != "gw" || listing != string(typed) {
		t.Errorf("it is read as %s:\n%s", src.Dialect, listing)
	}
}
