package repl

import (
	"bytes"
	"image"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"basic/repl/internal/host"
)

var (
	fenced = regexp.MustCompile("(?ms)^```\n(> .*?)^```$")
	// A typed line follows a prompt, and an answer follows a question.
	typedText = regexp.MustCompile(`(?m)^(?:[>|] |\w[\w ]*\? )(.*)$`)
)

// piped lists the pages that show the prompt as a script meets it, with none of its notices.
var piped = []string{"piped.md", "classic.md"}

// pagesWithTranscripts returns the pages of the manual that show a session at the prompt.
func pagesWithTranscripts(t *testing.T) []string {
	t.Helper()
	pages, _ := filepath.Glob("../docs/*.md")
	dialectPages, _ := filepath.Glob("../docs/dialects/*.md")

	var found []string
	for _, path := range slices.Concat(pages, dialectPages) {
		// The reference is generated, and each of its examples needs a fresh prompt.
		if filepath.Base(path) == "reference.md" {
			continue
		}
		page, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if fenced.Match(page) {
			found = append(found, path)
		}
	}
	if found == nil {
		t.Fatal("no page of the manual has a transcript")
	}
	return found
}

// TestTranscripts types each page's transcripts at one prompt, which must show just what the page does.
func TestTranscripts(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.md")
	paths = append(paths, "../README.md")
	paths = append(paths, pagesWithTranscripts(t)...)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			page, _ := os.ReadFile(path)
			want := ""
			for _, block := range fenced.FindAllStringSubmatch(string(page), -1) {
				want += block[1]
			}
			if want == "" {
				t.Fatal("there is no transcript")
			}
			var typed []string
			for _, line := range typedText.FindAllStringSubmatch(want, -1) {
				typed = append(typed, line[1])
			}

			attended := !slices.Contains(piped, filepath.Base(path))
			got := transcript("classic", strings.Join(typed, "\n"), false, attended)
			if got != want {
				t.Errorf("from the line before the first difference, the prompt shows\n%s", fromDifference(got, want))
			}
		})
	}
}

// fromDifference returns got from the last typed line that comes before its first difference from want.
func fromDifference(got, want string) string {
	same := 0
	for same < min(len(got), len(want)) && got[same] == want[same] {
		same++
	}
	start := strings.LastIndex(got[:same], "\n>") + 1
	return got[start:]
}

func TestExamples(t *testing.T) {
	cases := map[string]struct{ input, ending string }{
		"guess.bas":      {"50\n80\n71\n", "Higher\nYour guess? 80\nLower\nYour guess? 71\nRight, in 3 tries\n"},
		"wave.bas":       {"", "      *\n               *\n"},
		"hanoi.bas":      {"", "disc 1: left to right\n 7 moves\n"},
		"bricks.bas":     {" " + strings.Repeat("-", 150) + "\x1b", "Score    2Lives 3 GAME OVER\n"},
		"joy.bas":        {"", "Ode to Joy\n"},
		"mandelbrot.bas": {"", ""},
		"mean.mb":        {"1 2\n6\n", "mean: 3\n"},
	}
	paths, _ := filepath.Glob("../docs/examples/*")
	if len(paths) != len(cases) {
		t.Errorf("the examples are %v", paths)
	}
	for _, path := range paths {
		var screen strings.Builder
		c := cases[filepath.Base(path)]
		options := Options{Echo: true, Stdin: strings.NewReader(c.input), Stdout: &screen, Stderr: &screen}
		status := RunFile(options, path)
		if status != host.Success || !strings.HasSuffix(screen.String(), c.ending) {
			t.Errorf("%s shows\n%s", path, screen.String())
		}
	}
}

var illustrated = regexp.MustCompile("(?ms)^```basic (\\w+)\n(.*?)^```$")

// With -update, this draws the manual's pictures.
func TestPicturesAreWhatTheirProgramsDraw(t *testing.T) {
	page, _ := os.ReadFile("../docs/pc.md")
	blocks := illustrated.FindAllStringSubmatch(string(page), -1)
	if blocks == nil {
		t.Fatal("the page has no programs")
	}
	for _, block := range blocks {
		checkPicture(t, block[1], []byte(block[2]))
	}
	fractal, _ := os.ReadFile("../docs/examples/mandelbrot.bas")
	checkPicture(t, "mandelbrot", fractal)
}

// checkPicture runs a program, and compares its screen with the manual's picture of that name.
func checkPicture(t *testing.T, name string, source []byte) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "p.bas")
	if err := os.WriteFile(file, source, 0o666); err != nil {
		t.Fatal(err)
	}
	kept := "../docs/pictures/" + name + ".png"
	shot := filepath.Join(t.TempDir(), "p.png")
	if *update {
		shot = kept
	}

	status := RunFile(Options{Screenshot: shot, Stdout: io.Discard, Stderr: t.Output()}, file)
	if status != host.Success {
		t.Fatalf("%s does not run", name)
	}
	if !reflect.DeepEqual(readPicture(t, shot), readPicture(t, kept)) {
		t.Errorf("%s is out of date; run go test ./repl -run Pictures -update", kept)
	}
}

func readPicture(t *testing.T, path string) image.Image {
	t.Helper()
	data, _ := os.ReadFile(path)
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(path, err)
	}
	return picture
}
