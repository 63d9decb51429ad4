//go:build unix

package disk

import (
	"os"
	"path/filepath"
	"testing"
)

// hostDisk is a whole system within a folder. Programs start in its /home.
type hostDisk struct {
	FileSystem
	root string
}

func (h hostDisk) place(name string) string {
	if !filepath.IsAbs(name) {
		name = "/home/" + name
	}
	return h.root + filepath.Clean(name)
}

func (h hostDisk) Stat(name string) (os.FileInfo, error) { return os.Stat(h.place(name)) }

func (h hostDisk) OpenFile(name string, flag int, perm os.FileMode) (Handle, error) {
	return os.OpenFile(h.place(name), flag, perm)
}

func TestBackslashReachesTheHostButMakesNothingInItsRoot(t *testing.T) {
	host := hostDisk{root: t.TempDir()}
	for _, name := range []string{"/top.txt", "/tmp/both.txt", "/home/tmp/both.txt", "/home/tmp/own.txt"} {
		err := os.MkdirAll(filepath.Dir(host.place(name)), 0o777)
		if err != nil {
			t.Fatal(err)
		}
		err = os.WriteFile(host.place(name), nil, 0o666)
		if err != nil {
			t.Fatal(err)
		}
	}

	paths := map[string]string{
		`\TOP.TXT`:        "/top.txt",
		`\tmp\both.txt`:   "/tmp/both.txt",
		`\tmp\new.txt`:    "/tmp/new.txt",
		`/new.txt`:        "/new.txt",
		`\tmp\own.txt`:    "/home/tmp/own.txt",
		`\`:               "/home",
		`\*.*`:            "/home/*.*",
		`\HOME`:           "/home/HOME",
		`\NEW.TXT`:        "/home/NEW.TXT",
		` \NEW.TXT `:      "/home/NEW.TXT",
		`\..\NEW.TXT`:     "/home/NEW.TXT",
		`\tmp\..\NEW.TXT`: "/home/NEW.TXT",
	}
	for name, want := range paths {
		disk := Disk{FS: host, folder: "tmp"}
		got := disk.Path(name)
		if host.place(got) != host.place(want) {
			t.Errorf("%q leads to %s, and not to %s", name, got, want)
		}
	}
}
