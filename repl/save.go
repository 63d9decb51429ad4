package repl

import (
	"bytes"
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"basic/interp"
	"basic/repl/internal/host"
)

// fileVersions has a checksum of what each file held when the current program was last loaded from it or saved in it.
// SAVE may replace that text without a backup, and no other.
type fileVersions map[string]string

func (v fileVersions) note(name string, data []byte) { v[filepath.Clean(name)] = host.Checksum(data) }

// of returns "" for a file that has never held this program.
func (v fileVersions) of(name string) string { return v[filepath.Clean(name)] }

func (p *prompt) save(args string) error {
	name := cmp.Or(programName(args), p.file)
	if name == "" {
		return p.dialect().SyntaxError(`the program has no name yet; give it one, as in SAVE "game"`)
	}
	if strings.ContainsAny(name, quotes) { // as in SAVE "game": RUN
		return p.misuse("SAVE")
	}
	name, _ = p.Session.FileName(name)
	text, keptEncoding := p.loaded.Encode(p.buffer.Text(name), p.Format)
	if err := p.protect(name, text, p.buffer.Len() == 0); err != nil {
		return err
	}
	if err := p.Session.WriteFile(name, text); err != nil {
		return err
	}
	p.file = name
	p.versions.note(name, text)
	p.markSaved()
	if !keptEncoding {
		p.Notice("the file's own encoding cannot hold this text, so it is now UTF-8")
	}
	p.Notice("saved " + countOfLines(p.buffer.Len()) + " in " + name)
	return nil
}

// savingByStatement is told of a SAVE statement, which the engine carries out.
func (p *prompt) savingByStatement(name string, text []byte) error {
	if err := p.protect(name, text, false); err != nil {
		return err
	}
	p.versions.note(name, text)
	return nil
}

// noteLoaded follows LOAD, and lets SAVE replace the file without a backup, if the program has all that is in it.
// That is not so of a binary save, or where a line number is repeated.
func (p *prompt) noteLoaded(name string) {
	data, err := p.Session.ReadFile(name)
	if err != nil {
		return
	}
	wouldSave, _ := p.loaded.Encode(p.buffer.Text(name), p.Format)
	if bytes.Equal(essence(data), essence(wouldSave)) {
		p.versions.note(name, data)
	}
}

// essence returns a program's text without its #! line, its spacing, and the Ctrl-Z that ends a DOS file.
func essence(text []byte) []byte {
	if bytes.HasPrefix(text, []byte("#!")) {
		_, text, _ = bytes.Cut(text, []byte("\n"))
	}
	return bytes.TrimRight(bytes.Join(bytes.Fields(text), nil), "\x1a")
}

// protect sees to it that nothing is lost when a file is replaced. It backs the file up, or else refuses.
func (p *prompt) protect(name string, replacement []byte, isEmptying bool) error {
	isOwn := name == p.file || p.holdsProgram(name)
	known := p.versions.of(name)
	if known == "" && isOwn { // perhaps by a link, or in another case
		known = p.versions.of(p.file)
	}
	// A script that saves over some other file means to, and would not want a backup on each run. A person may slip.
	wantsBackup := p.console.IsLive() || known != "" || isOwn
	if !wantsBackup && !isEmptying {
		return p.KeepBinarySave(name)
	}

	old, err := p.Session.ReadFile(name)
	switch {
	case err != nil:
		return err
	case len(bytes.TrimSpace(old)) == 0, bytes.Equal(old, replacement):
		return nil
	case isEmptying:
		hint := `there is no program to save, so %s is left as it is; to open it, type LOAD "%s"`
		return p.dialect().FileExistsError(fmt.Sprintf(hint, name, strings.TrimSuffix(name, ".bas")))
	case interp.IsBinarySave(old):
		return p.KeepBinarySave(name)
	case host.Checksum(old) == known:
		return nil
	}

	backup, err := p.BackUp(name, old)
	switch {
	case err != nil:
		return err
	case known != "":
		p.Notice(name + " has been changed since you loaded or saved it; that version is kept as " + backup)
	default:
		p.Notice("the " + name + " that was there is kept as " + backup)
	}
	return nil
}
