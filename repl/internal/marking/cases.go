// Package marking runs programs on cases, and judges what they print and draw.
//
// A run's folder is in memory and holds only its case's files, so a program can
// reach neither the answers nor another program, and nothing needs clearing up.
package marking

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"basic/repl/internal/ramdisk"
)

// A Case is the files in a task's folder that share a name.
type Case struct {
	Name    string
	input   []byte
	files   map[string][]byte // by their names for ramdisk.Put
	output  *transcript       // nil if there is no NAME.out
	picture image.Image       // nil if there is no NAME.png
}

// The endings of a case's files.
const inputFile, outputFile, promptsFile, pictureFile, filesFolder = ".in", ".out", ".prompts", ".png", ".files"

// Endings returns those of the files and folders that make a case.
func Endings() []string {
	return []string{inputFile, outputFile, promptsFile, pictureFile, filesFolder}
}

// IsComplete tells whether anything is expected of a run.
func (c *Case) IsComplete() bool { return c.output != nil || c.picture != nil }

// ReadCases returns those in a folder, by name, with 2 before 10.
func ReadCases(folder string) (cases []*Case, err error) {
	if info, err := os.Stat(folder); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s is a file, but the folder of cases comes first", folder)
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	named := map[string]*Case{}
	for _, entry := range entries {
		ending := filepath.Ext(entry.Name())
		name := strings.TrimSuffix(entry.Name(), ending)
		// macOS leaves hidden twins of files on shared disks.
		if !slices.Contains(Endings(), ending) || ending == promptsFile || strings.HasPrefix(entry.Name(), ".") {
			continue
		}
		if named[name] == nil {
			named[name] = &Case{Name: name}
			cases = append(cases, named[name])
		}
		if err := named[name].read(filepath.Join(folder, name), ending); err != nil {
			return nil, err
		}
	}
	digits := regexp.MustCompile(`[0-9]+`)
	padded := func(c *Case) string {
		return digits.ReplaceAllStringFunc(c.Name, func(number string) string { return fmt.Sprintf("%020s", number) })
	}
	slices.SortStableFunc(cases, func(a, b *Case) int { return strings.Compare(padded(a), padded(b)) })
	return cases, nil
}

func (c *Case) read(stem, ending string) error {
	if ending == filesFolder {
		return c.readFiles(stem + ending)
	}
	data, err := os.ReadFile(stem + ending)
	if err != nil {
		return err
	}
	switch ending {
	case inputFile:
		c.input = data
	case pictureFile:
		if c.picture, err = png.Decode(bytes.NewReader(data)); err != nil {
			return fmt.Errorf("%s: %w", stem+ending, err)
		}
	case outputFile:
		c.output = &transcript{text: plainText(data)}
		if list, err := os.ReadFile(stem + promptsFile); err == nil {
			c.output.findPrompts(string(plainText(list)))
		} else if !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// plainText undoes what an editor, or a redirection in PowerShell, may have done to a file.
func plainText(data []byte) []byte {
	if decoded, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data); err == nil {
		data = decoded
	}
	if !utf8.Valid(data) {
		data, _ = charmap.Windows1252.NewDecoder().Bytes(data) // every byte has a meaning
	}
	return bytes.TrimSuffix(data, []byte("\x1a"))
}

func (c *Case) readFiles(folder string) error {
	c.files = map[string][]byte{}
	files := os.DirFS(folder)
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || name == ".":
		case entry.IsDir():
			c.files[name+"/"] = nil
		default:
			c.files[name], err = fs.ReadFile(files, name)
		}
		return err
	})
	if err == nil {
		_, err = c.newDisk(0)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", folder, err)
	}
	return nil
}

// newDisk returns a copy of the case's files, with room for so many more bytes.
func (c *Case) newDisk(room int64) (*ramdisk.Disk, error) {
	for _, data := range c.files {
		room += int64(len(data))
	}
	disk := ramdisk.New(room)
	for name, data := range c.files {
		if err := disk.Put(name, data); err != nil {
			return nil, err
		}
	}
	return disk, nil
}
