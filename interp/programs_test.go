package interp_test

import (
	"context"
	"errors"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"basic/interp"
)

var record = flag.Bool("record", false,
	"write NAME.out and NAME.err for the programs that have neither; read them before you commit")

// A sample is one program in testdata/DIALECT/TOPIC.txtar: NAME.bas, with
// its input NAME.in, its output NAME.out and its error NAME.err.
type sample struct {
	title, path, name string
	archive           *txtar.Archive
	source            interp.Source
}

func (s sample) part(extension string) (string, bool) {
	for _, file := range s.archive.Files {
		if file.Name == s.name+extension {
			return string(file.Data), true
		}
	}
	return "", false
}

func (s sample) input() string {
	input, _ := s.part(".in")
	return input
}

func samples(t testing.TB) (all []sample) {
	paths, _ := filepath.Glob("testdata/*/*.txtar")
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		dialect := filepath.Base(filepath.Dir(path))
		for _, file := range archive.Files {
			name, isProgram := strings.CutSuffix(file.Name, ".bas")
			if !isProgram {
				continue
			}
			all = append(all, sample{
				title:   dialect + "/" + strings.TrimSuffix(filepath.Base(path), ".txtar") + "/" + name,
				path:    path,
				name:    name,
				archive: archive,
				source:  decode(t, file.Name, interp.Dialect(dialect), string(file.Data)),
			})
		}
	}
	if len(all) == 0 {
		t.Fatal("testdata has no programs")
	}
	return all
}

func decode(t testing.TB, name string, d interp.Dialect, text string) interp.Source {
	t.Helper()
	src, err := interp.Decode(name, []byte(text), interp.Format{Dialect: d})
	if err != nil {
		t.Fatal(err)
	}
	return src
}

// An outcome is all that can be seen of a run.
type outcome struct {
	Output, Errors string
	Status         int
}

// run runs a program in an empty folder, as basic --echo would.
func run(t testing.TB, src interp.Source, input string) outcome {
	t.Helper()
	return runIn(t, t.TempDir(), src, input)
}

func runIn(t testing.TB, folder string, src interp.Source, input string) outcome {
	t.Helper()
	root, err := os.OpenRoot(folder)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = root.Close() }()
	return runWith(src, interp.Config{Input: strings.NewReader(input), Files: root, Echo: true}, 10*time.Second)
}

func runWith(src interp.Source, config interp.Config, limit time.Duration) (result outcome) {
	var output strings.Builder
	config.Output = &output
	session := interp.NewSession(config)
	session.Load(src)
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	var failure *interp.Error
	err := errors.Join(session.Run(ctx), session.Close())
	if errors.As(err, &failure) {
		result.Errors = failure.Message + "\n" + failure.Details()
		result.Status = 1
	} else if err != nil {
		result.Errors = err.Error() + "\n"
	}
	result.Output = output.String()
	return result
}

func TestPrograms(t *testing.T) {
	for _, s := range samples(t) {
		t.Run(s.title, func(t *testing.T) {
			got := run(t, s.source, s.input())
			if got.Output != "" && !strings.HasSuffix(got.Output, "\n") {
				got.Output += "\n" // an archive cannot say otherwise
			}
			output, hasOutput := s.part(".out")
			failure, hasFailure := s.part(".err")
			_, hasScreen := s.part(".screen")
			_, hasTones := s.part(".tones")
			switch {
			case (hasScreen || hasTones) && got.Errors == failure:
				// TestScreensAndTones checks the rest.
			case !hasOutput && !hasFailure && *record:
				s.save(t, got)
			case !hasOutput && !hasFailure:
				t.Errorf("nothing is expected of it, and it gave\n%s%s", got.Output, got.Errors)
			case got.Output != output || got.Errors != failure:
				t.Errorf("got\n%s%swant\n%s%s", got.Output, got.Errors, output, failure)
			}
		})
	}
}

// save writes the sample's archive, with an outcome added after the sample's other files.
func (s sample) save(t *testing.T, got outcome) {
	after := 0
	for i, file := range s.archive.Files {
		if strings.HasPrefix(file.Name, s.name+".") {
			after = i + 1
		}
	}
	for _, file := range []txtar.File{
		{Name: s.name + ".err", Data: []byte(got.Errors)},
		{Name: s.name + ".out", Data: []byte(got.Output)},
	} {
		if len(file.Data) > 0 {
			s.archive.Files = slices.Insert(s.archive.Files, after, file)
		}
	}
	if err := os.WriteFile(s.path, txtar.Format(s.archive), 0o666); err != nil {
		t.Fatal(err)
	}
}
