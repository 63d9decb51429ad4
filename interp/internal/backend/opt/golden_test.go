package opt_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"basic/interp"
	"basic/interp/internal/backend/opt"
)

var update = flag.Bool("update", false, "rewrite the listings in testdata")

// TestEachPass reads an archive for each pass. It has a program, which is named after its dialect, and the IR just
// before and just after the pass.
func TestEachPass(t *testing.T) {
	for _, name := range opt.PassNames() {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join("testdata", name+".txtar")
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			before, after := around(t, name, listingOf(t, archive.Files[0]))

			if *update {
				archive.Files[1].Data = []byte(before)
				archive.Files[2].Data = []byte(after)
				if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
					t.Fatal(err)
				}
			}
			if before != string(archive.Files[1].Data) || after != string(archive.Files[2].Data) {
				t.Errorf("the pass was given\n%s\nand made\n%s", before, after)
			}
		})
	}
}

func listingOf(t *testing.T, program txtar.File) string {
	t.Helper()
	format := interp.Format{Dialect: interp.Dialect(strings.TrimSuffix(program.Name, ".bas"))}
	src, err := interp.Decode(program.Name, program.Data, format)
	if err != nil {
		t.Fatal(err)
	}

	var listing strings.Builder
	session := interp.NewSession(interp.Config{Inspection: interp.Inspection{IR: &listing}})
	session.Load(src)
	// Only the compiling matters here, so a run may fail.
	_ = session.Run(t.Context())
	return listing.String()
}

// around picks out of a listing the code on each side of a pass.
func around(t *testing.T, pass, listing string) (before, after string) {
	t.Helper()
	for section := range strings.SplitSeq(listing, "; IR ") {
		title, code, _ := strings.Cut(section, "\n")
		code = strings.TrimSuffix(code, "\n")
		if title == "after "+pass {
			return before, code
		}
		before = code
	}
	t.Fatalf("the pass changed nothing in\n%s", listing)
	return "", ""
}
