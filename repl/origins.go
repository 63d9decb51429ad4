package repl

import (
	"basic/interp"
	"basic/repl/internal/host"
)

// An origin says which files a program belongs to. When UNDO brings a program back, SAVE must go to its own file,
// and not to the file of the program that replaced it.
type origin struct {
	file     string
	loaded   interp.Source
	versions fileVersions
}

// leaveOrigin notes the current program's files, just before it gives way to another.
func (p *prompt) leaveOrigin() {
	key := host.Checksum(p.buffer.Listing())
	p.origins[key] = origin{file: p.file, loaded: p.loaded, versions: p.versions}
	p.versions = fileVersions{}
	p.replacements++
}

// returnToOrigin is called once UNDO or REDO has brought a program back.
func (p *prompt) returnToOrigin() {
	key := host.Checksum(p.buffer.Listing())
	if was, known := p.origins[key]; known {
		p.file = was.file
		p.loaded = was.loaded
		p.versions = was.versions
	}
}
