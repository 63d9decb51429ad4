package ramdisk

import (
	"errors"
	"io"
	"os"
	"syscall"
	"testing"
)

func TestRoomComesBack(t *testing.T) {
	disk := New(10)
	if err := errors.Join(disk.Put("a/one", make([]byte, 6)), disk.Put("two", []byte("abcd"))); err != nil {
		t.Fatal(err)
	}
	if err := disk.Put("three", []byte("x")); !errors.Is(err, syscall.ENOSPC) {
		t.Errorf("a full disk gave %v", err)
	}
	if err := errors.Join(disk.Rename("two", "a/one"), disk.Put("three", make([]byte, 6))); err != nil {
		t.Fatal(err)
	}
	file, err := disk.OpenFile("a/../a/one", os.O_RDONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	if data, _ := io.ReadAll(file); string(data) != "abcd" {
		t.Errorf("read %q", data)
	}
}

func TestNoNameLeadsOut(t *testing.T) {
	for _, name := range []string{"../x", "/x", "a/../../x", ".."} {
		if _, err := New(10).OpenFile(name, os.O_CREATE|os.O_WRONLY, 0); err == nil {
			t.Errorf("%s was made", name)
		}
	}
}
