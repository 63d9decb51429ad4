// Package marking runs programs on cases, and judges what they print, write and draw.
//
// Running and judging are apart, since a program's wording shows only when its runs on all the cases are seen
// together. Package answers tells wording from answers; compare.go has the older ways of matching.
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

// A Task is a folder of cases.
type Task struct {
	Cases    []*Case   // in the order of their names
	Settings *Settings // nil if the folder has no settings file
	Warnings []string  // about files that were probably meant to be part of it
}

// A Case is the files in a task's folder that share a name.
type Case struct {
	Name    string
	input   []byte
	files   map[string][]byte // by their names for ramdisk.Put
	output  *transcript       // nil if there is no NAME.out
	picture image.Image       // nil if there is no NAME.png
	wrote   map[string][]byte // the files that the model made or changed
}

// The endings of a case's files.
const (
	inputFile   = ".in"
	outputFile  = ".out"
	promptsFile = ".prompts"
	pictureFile = ".png"
	filesFolder = ".files"
	wroteFolder = ".wrote"
)

// Endings returns the endings of the files and folders that make a case, such as ".in".
func Endings() []string {
	return []string{inputFile, outputFile, promptsFile, pictureFile, filesFolder, wroteFolder}
}

// IsComplete tells whether anything is expected of a run.
func (c *Case) IsComplete() bool { return c.output != nil || c.picture != nil }

// Input returns what is typed.
func (c *Case) Input() string { return string(plainText(c.input)) }

// Expected returns what the model printed, with its prompts.
func (c *Case) Expected() string {
	if c.output == nil {
		return ""
	}
	return string(c.output.text)
}

// ExpectedPicture returns the model's screen, or nil if the case has none.
func (c *Case) ExpectedPicture() image.Image { return c.picture }

// ExpectedFiles returns the files that the model made or changed, by name.
func (c *Case) ExpectedFiles() map[string][]byte { return c.wrote }

// misnamed matches such names as b.out.txt, B.OUT, b_input.txt and basic-test.ini.txt.
var misnamed = regexp.MustCompile(`(?i)[._ -](in|out|input|output|png|files)([.~ ]|$)|^basic-test\.ini`)

// ReadTask reads the settings and the cases in a folder.
func ReadTask(folder string) (*Task, error) {
	if info, err := os.Stat(folder); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s is a file, but the folder of cases comes first", folder)
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}

	task := &Task{}
	task.Settings, err = readSettings(filepath.Join(folder, SettingsFile))
	if err != nil {
		return nil, err
	}

	named := map[string]*Case{}
	for _, entry := range entries {
		// macOS leaves hidden twins of files on shared disks.
		isHidden := strings.HasPrefix(entry.Name(), ".")
		if isHidden || entry.Name() == SettingsFile {
			continue
		}
		ending := filepath.Ext(entry.Name())
		if !slices.Contains(Endings(), ending) {
			task.warnIfMisnamed(entry.Name())
			continue
		}
		// These are read with NAME.out, and make no case by themselves.
		if ending == promptsFile || ending == wroteFolder {
			continue
		}

		name := strings.TrimSuffix(entry.Name(), ending)
		if named[name] == nil {
			named[name] = &Case{Name: name}
			task.Cases = append(task.Cases, named[name])
		}
		if err := named[name].read(filepath.Join(folder, name), ending); err != nil {
			return nil, err
		}
	}
	sortByName(task.Cases)

	for _, c := range task.Cases {
		c.wrote, err = readWritten(filepath.Join(folder, c.Name+wroteFolder))
		if err != nil && task.Settings != nil {
			return nil, err
		}
	}
	return task, nil
}

// warnIfMisnamed reports a file and does not use it, since a guess could change the marks of an older folder.
func (t *Task) warnIfMisnamed(name string) {
	isProgram := strings.EqualFold(filepath.Ext(name), ".bas")
	if misnamed.MatchString(name) && !isProgram {
		const text = "%q is not used; the names that count are NAME.in, NAME.out, NAME.png, NAME.files and %s"
		t.Warnings = append(t.Warnings, fmt.Sprintf(text, name, SettingsFile))
	}
}

// readWritten reads the files that a model wrote, if there are any.
func readWritten(folder string) (map[string][]byte, error) {
	written := map[string][]byte{}
	files := os.DirFS(folder)
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasPrefix(entry.Name(), ".") {
			return err
		}
		written[name], err = fs.ReadFile(files, name)
		return err
	})
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: %w", folder, err)
	}
	return written, nil
}

// sortByName puts 2 before 10, by comparing the names with their numbers padded to one length.
func sortByName(cases []*Case) {
	digits := regexp.MustCompile(`[0-9]+`)
	pad := func(number string) string { return fmt.Sprintf("%020s", number) }
	slices.SortStableFunc(cases, func(a, b *Case) int {
		return strings.Compare(digits.ReplaceAllStringFunc(a.Name, pad), digits.ReplaceAllStringFunc(b.Name, pad))
	})
}

// read adds one of its files to a case. The stem is the file's path without the ending.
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
		c.picture, err = png.Decode(bytes.NewReader(data))
		if err != nil {
			return fmt.Errorf("%s: %w", stem+ending, err)
		}
	case outputFile:
		c.output = &transcript{text: plainText(data)}
		list, err := os.ReadFile(stem + promptsFile)
		if errors.Is(err, fs.ErrNotExist) {
			return nil
		}
		if err != nil {
			return err
		}
		c.output.findPrompts(string(plainText(list)))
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

// readFiles reads the files that a run starts with.
func (c *Case) readFiles(folder string) error {
	c.files = map[string][]byte{}
	files := os.DirFS(folder)
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		if entry.IsDir() {
			c.files[name+"/"] = nil
			return nil
		}
		c.files[name], err = fs.ReadFile(files, name)
		return err
	})
	if err == nil {
		// If the files cannot go on a disk, that is the task's fault. Find it now, so that no pupil is blamed.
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
