package interp_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"basic/interp"
)

func tidied(t *testing.T, name string, data []byte, format interp.Format) []byte {
	t.Helper()
	result, err := interp.Reformat(name, data, format, interp.Reformatting{InPlace: true})
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return result.Data
}

var quotedSource = regexp.MustCompile(`(?m)^  ; .*$`)

// meaning returns a program's dialect, IR and errors, without the source that the IR quotes.
func meaning(t *testing.T, name string, data []byte, format interp.Format) string {
	t.Helper()
	src, err := interp.Decode(name, data, format)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	listing, errs, _ := src.IR()
	all := string(src.Dialect) + "\n" + quotedSource.ReplaceAllString(string(listing), "  ;")
	for _, e := range errs {
		all += e.Message + "\n"
	}
	return all
}

func checkTidying(t *testing.T, name string, data []byte, format interp.Format) {
	t.Helper()
	once := tidied(t, name, data, format)
	if twice := tidied(t, name, once, format); !slices.Equal(once, twice) {
		t.Errorf("%s: a second tidying changes\n%s\nto\n%s", name, once, twice)
	}
	if meaning(t, name, data, format) != meaning(t, name, once, format) {
		t.Errorf("%s: the IR has changed, in\n%s", name, once)
	}
}

func TestTidyingIsIdempotentAndKeepsTheIR(t *testing.T) {
	for _, s := range samples(t) {
		text, _ := s.part(".bas")
		checkTidying(t, s.title, []byte(text), interp.Format{Dialect: s.source.Dialect})
	}
	examples, _ := filepath.Glob("../docs/examples/*")
	if len(examples) == 0 {
		t.Fatal("there are no examples")
	}
	for _, name := range examples {
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		checkTidying(t, name, data, interp.Format{})
	}
}

// In the archive, each file is named for its dialect, and is followed by its tidy form.
func TestTidyStyle(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/tidy.txtar")
	if err != nil {
		t.Fatal(err)
	}
	for pair := range slices.Chunk(archive.Files, 2) {
		name := pair[0].Name
		format := interp.Format{Dialect: interp.Dialect(name)}
		if got := tidied(t, name, pair[0].Data, format); !slices.Equal(got, pair[1].Data) {
			t.Errorf("%s: got\n%s", name, got)
		}
		checkTidying(t, name, pair[0].Data, format)
	}
}

func TestTidyingKeepsTheRestOfTheFile(t *testing.T) {
	wide := func(ascii string) string { return strings.Join(strings.Split(ascii, ""), "\x00") + "\x00" }
	for what, c := range map[string]struct{ before, after string }{
		"mixed endings":   {"cls\r\nx=1\nend", "CLS\r\nx = 1\nEND"},
		"a blank end":     {"cls\r\n  ", "CLS\r\n\r\n"},
		"a soft break":    {"x=1\u2028cls\ncls\n", "x=1\u2028cls\nCLS\n"},
		"a page break":    {"cls\n\f\n", "CLS\n\f\n"},
		"a #! line":       {"#!/bin/basic  -d qbasic\ncls\n", "#!/bin/basic  -d qbasic\nCLS\n"},
		"code page 437":   {"print\"\xc9\xcd\xcd\xbb\"\r\n\x1aend", "PRINT \"\xc9\xcd\xcd\xbb\"\r\n\x1aend"},
		"UTF-8's mark":    {"\ufeffprint\"e\u0301\u00a0\"\n", "\ufeffPRINT \"e\u0301\u00a0\"\n"},
		"a stray byte":    {"print\"€€\"\ncls 'caf\xe9\n", "PRINT \"€€\"\nCLS 'caf\xe9\n"},
		"UTF-16":          {"\xff\xfe" + wide("x=1\r\n"), "\xff\xfe" + wide("x = 1\r\n")},
		"unmarked UTF-16": {wide("x=1\r\n"), wide("x = 1\r\n")},
		"the dialect":     {"10 print 7/2\r\n", "#!/usr/bin/env -S basic --dialect=gw\r\n10 PRINT 7 / 2\r\n"},
	} {
		if got := string(tidied(t, what, []byte(c.before), interp.Format{})); got != c.after {
			t.Errorf("%s: got %q, and not %q", what, got, c.after)
		}
	}
}
