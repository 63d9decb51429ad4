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

// leaveOrigin is called just before the program in hand gives way to another.
func (p *prompt) leaveOrigin() {
	p.origins[host.Checksum(p.buffer.Listing())] = origin{p.file, p.loaded, p.versions}
	p.versions = fileVersions{}
	p.replacements++
}

// returnToOrigin is called once UNDO or REDO has brought a program back.
func (p *prompt) returnToOrigin() {
	if was, known := p.origins[host.Checksum(p.buffer.Listing())]; known {
		p.file, p.loaded, p.versions = was.file, was.loaded, was.versions
	}
}
