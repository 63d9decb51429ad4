package main

import (
	"io/fs"
	"os"
	"testing"
)

func TestWholeSiteIsSmall(t *testing.T) {
	const most = 3_500_000
	total := 0
	site := os.DirFS(builtSite(t))
	err := fs.WalkDir(site, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(site, name)
		if err != nil {
			return err
		}
		packed, err := compress(data)
		total += min(len(packed), len(data))
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	t.Logf("the site is %d bytes, compressed", total)
	if total > most {
		t.Errorf("that is over %d", most)
	}
}
