//go:build !js

package gradebook

import (
	"bytes"
	"encoding/gob"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"
	"time"

	"basic/repl/internal/host"
	"basic/repl/internal/marking"
)

const workerArgument = "be-a-worker"

func TestMain(m *testing.M) {
	if len(os.Args) == 2 && os.Args[1] == workerArgument {
		os.Exit(Work(saboteur{os.Stdin}, os.Stdout))
	}
	os.Exit(m.Run())
}

// A saboteur is a worker's input. It acts out a fault in the engine when it sees a program that names one,
// since any real program that caused one would be a bug to mend.
type saboteur struct{ io.Reader }

func (s saboteur) Read(buffer []byte) (int, error) {
	count, err := s.Reader.Read(buffer)
	text := string(buffer[:count])
	switch {
	case strings.Contains(text, "REM crash"):
		panic("a fault in the engine")
	case strings.Contains(text, "REM stall"):
		time.Sleep(time.Hour)
	case strings.Contains(text, "REM swell"):
		hoard := make([]byte, 1<<30)
		time.Sleep(time.Hour)
		runtime.KeepAlive(hoard)
	case strings.Contains(text, "REM interrupt"):
		parent, _ := os.FindProcess(os.Getppid())
		_ = parent.Signal(os.Interrupt)
		time.Sleep(time.Hour)
	}
	return count, err
}

// enterClass moves to a new folder with a task of one case, a program that passes it, and one for each fault.
func enterClass(t *testing.T) (worker []string) {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	files := map[string]string{
		"one.out":       "hello\n",
		"right.bas":     `PRINT "hello"`,
		"crash.bas":     "REM crash",
		"stall.bas":     "REM stall",
		"swell.bas":     "REM swell",
		"interrupt.bas": "REM interrupt",
	}
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}

	// With one runner, the programs are marked in order, and each inherits what the one before has left.
	processors := runtime.GOMAXPROCS(1)
	t.Cleanup(func() { runtime.GOMAXPROCS(processors) })
	return []string{self, workerArgument}
}

// wantMarks marks the current folder, checks the status and the table's first two columns, and returns the notices.
func wantMarks(t *testing.T, o host.Options, job Marking, wantStatus int, wantRows string) string {
	t.Helper()
	var table, notices bytes.Buffer
	o.Stdout = &table
	o.Stderr = &notices
	job.Folder = "."
	status := Mark(o, job)

	var rows []string
	for line := range strings.Lines(table.String()) {
		rows = append(rows, strings.Join(strings.Fields(line)[:2], " "))
	}
	if status != wantStatus || strings.Join(rows[1:], ", ") != wantRows {
		t.Errorf("got status %d and\n%s%swant status %d and %s", status, &table, &notices, wantStatus, wantRows)
	}
	return notices.String()
}

func TestFaultSpoilsOneRow(t *testing.T) {
	faults := []struct {
		program string
		timeout time.Duration
		verdict string
	}{
		{"crash.bas", time.Minute, "error"},
		{"swell.bas", time.Minute, "limit"},
		{"stall.bas", time.Second, "timeout"},
	}
	for _, fault := range faults {
		t.Run(fault.program, func(t *testing.T) {
			o := host.Options{Timeout: fault.timeout, MaxMemory: 16 << 20}
			job := Marking{Worker: enterClass(t), Programs: []string{"right.bas", fault.program, "right.bas"}}
			rows := "right.bas pass, " + fault.program + " " + fault.verdict + ", right.bas pass"
			notices := wantMarks(t, o, job, host.BasicError, rows)
			if strings.Contains(notices, "goroutine") {
				t.Errorf("a stack trace was shown:\n%s", notices)
			}
		})
	}
}

func TestInterruptShowsRowsSoFar(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("one process cannot send Ctrl-C to another")
	}
	job := Marking{
		Worker:   enterClass(t),
		Programs: []string{"right.bas", "interrupt.bas", "right.bas"},
		CSV:      "marks.csv",
	}
	notices := wantMarks(t, host.Options{Timeout: time.Minute}, job, host.Interrupted, "right.bas pass")
	if !strings.Contains(notices, "1 of 3 programs") {
		t.Errorf("the notices are %q", notices)
	}
	if _, err := os.Stat(job.CSV); err == nil {
		t.Error("part of a table was written")
	}
}

func TestMarksWithoutWorkers(t *testing.T) {
	enterClass(t)
	// A worker would crash on this program, which in truth only prints nothing.
	job := Marking{Programs: []string{"crash.bas", "right.bas"}}
	const rows = "crash.bas wrong, right.bas pass"
	notices := wantMarks(t, host.Options{}, job, host.BasicError, rows)
	if notices != "" {
		t.Errorf("the notices are %q", notices)
	}

	job.Worker = []string{"./absent"}
	notices = wantMarks(t, host.Options{}, job, host.BasicError, rows)
	if !strings.Contains(notices, "run in this process") {
		t.Errorf("the notices are %q", notices)
	}
}

// When a parent dies, all that its worker sees is the end of its input.
func TestBusyWorkerEndsWithItsInput(t *testing.T) {
	words := enterClass(t)
	var requests bytes.Buffer
	encoder := gob.NewEncoder(&requests)
	rules := marking.Rules{Timeout: time.Hour, MaxMemory: defaultMaxMemory, MaxOutput: defaultMaxOutput}
	_ = encoder.Encode(setup{Folder: ".", Rules: rules})
	_ = encoder.Encode(job{Name: "endless.bas", Data: []byte("10 GOTO 10"), Case: "one"})

	worker := exec.Command(words[0], words[1:]...)
	worker.Stdin = &requests
	if err := worker.Start(); err != nil {
		t.Fatal(err)
	}
	killer := time.AfterFunc(time.Minute, func() { _ = worker.Process.Kill() })
	defer killer.Stop()
	if err := worker.Wait(); err != nil {
		t.Errorf("the worker did not end by itself: %v", err)
	}
}
