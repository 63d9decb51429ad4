package state

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"basic/interp"
	"basic/program"
)

// Files of this version must open in every later one.
const versionOne = `basic recovery 1
{"dialect":"classic","lines":{"10":"10 PRINT 1"}}
{"saved":true}
{"dialect":"gw","lines":{"20":"20 PRINT \"żółw\"","30":"30 END"}}
{"dialect":"gw","lines":{"30":""}}
`

func folderWith(t *testing.T, contents string) Folder {
	t.Helper()
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "recovery-1.jsonl"), []byte(contents), 0o600); err != nil {
		t.Fatal(err)
	}
	return Folder(folder)
}

func TestVersionOneOpens(t *testing.T) {
	orphans := folderWith(t, versionOne).Orphans(time.Now())
	want := map[int]string{10: "10 PRINT 1", 20: `20 PRINT "żółw"`}
	if len(orphans) != 1 || orphans[0].Program.Dialect != "gw" || !maps.Equal(orphans[0].Program.Lines, want) {
		t.Errorf("got %+v", orphans)
	}
}

func TestTornFileGivesEveryWholeChange(t *testing.T) {
	linesAfter := []int{0, 1, 1, 3, 2} // so many whole records
	for length := len(header); length < len(versionOne); length++ {
		whole, _ := replay([]byte(versionOne[len(header):length]))
		records := strings.Count(versionOne[:length+1], "}\n")
		if want := linesAfter[records]; len(whole.Lines) != want {
			t.Errorf("after %d bytes there are %d lines, not %d", length, len(whole.Lines), want)
		}
	}
}

func TestLaterVersionIsLeftAlone(t *testing.T) {
	folder := folderWith(t, strings.Replace(versionOne, "recovery 1", "recovery 2", 1))
	orphans := folder.Orphans(time.Now().Add(2 * keptFor))
	if entries, _ := os.ReadDir(string(folder)); len(orphans) != 0 || len(entries) != 1 {
		t.Errorf("found %v, and left %v", orphans, entries)
	}
}

func TestOnlyClosedJournalsAreOffered(t *testing.T) {
	folder := Folder(t.TempDir())
	change := program.Change{Dialect: "gw", Lines: map[int]string{10: "10 END"}}
	open, saved := Journal{Folder: folder}, Journal{Folder: folder}
	if err := errors.Join(open.Record(change), saved.Record(change), saved.MarkSaved()); err != nil {
		t.Fatal(err)
	}
	saved.Close(true)
	if len(folder.Orphans(time.Now())) != 0 {
		t.Error("a journal that is open or saved was offered")
	}
	open.Close(true)
	if len(folder.Orphans(time.Now())) != 1 {
		t.Error("a closed journal was not offered")
	}
}

func TestFailedLockCountsAsInUse(t *testing.T) {
	lock = func(*os.File) error { return errors.ErrUnsupported }
	defer func() { lock = systemLock }()
	folder := Folder(t.TempDir())
	live := Journal{Folder: folder}
	change := program.Change{Lines: map[int]string{10: "10 END"}}
	if err := errors.Join(live.Record(change), live.MarkSaved()); err != nil {
		t.Fatal(err)
	}
	folder.Orphans(time.Now())
	if err := live.Record(program.Change{Lines: map[int]string{20: "20 END"}}); err != nil {
		t.Fatal(err)
	}
	if len(folder.Orphans(time.Now())) != 0 {
		t.Error("a live journal was offered")
	}
	live.Close(true)
	if len(folder.Orphans(time.Now())) != 1 {
		t.Error("the journal was lost")
	}
}

func TestOldJournalsArePruned(t *testing.T) {
	folder := Folder(t.TempDir())
	for i := range mostKept + 3 {
		j := Journal{Folder: folder}
		if err := j.Record(program.Change{Lines: map[int]string{i: strconv.Itoa(i) + " END"}}); err != nil {
			t.Fatal(err)
		}
		j.Close(true)
	}
	for _, c := range []struct {
		age  time.Duration
		kept int
	}{{0, mostKept}, {keptFor + time.Hour, 0}} {
		folder.Orphans(time.Now().Add(c.age))
		if entries, _ := os.ReadDir(string(folder)); len(entries) != c.kept {
			t.Errorf("after %v, %d files are left", c.age, len(entries))
		}
	}
}

func FuzzRecovery(f *testing.F) {
	f.Add([]byte(versionOne[len(header):]))
	f.Fuzz(func(t *testing.T, data []byte) {
		whole, _ := replay(data)
		if _, err := interp.ParseDialect(string(whole.Dialect)); err != nil {
			t.Fatal(err)
		}
		for number, text := range whole.Lines {
			if (interp.Line{Text: text}).Number() != number || strings.ContainsAny(text, "\r\n") {
				t.Fatalf("line %d is %q", number, text)
			}
		}
	})
}
