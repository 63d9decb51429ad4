package repl

import (
	"path/filepath"
	"strings"

	"basic/interp"
	"basic/program"
	"basic/repl/internal/host"
	"basic/repl/internal/playground"
)

// Port is a worker's way to its page. internal/page/engine.js describes the messages, which are JSON.
type Port struct {
	Received <-chan []byte
	Send     func(message []byte)
	Paint    func(frame []byte)
	Breathe  func() // returns once the worker has had its messages
}

// Playground runs the prompt for a page, for as long as that is open.
func Playground(port Port, version string) {
	playground.Serve(playground.Port(port), version, func(h *host.Host) playground.Prompt {
		return pagePrompt{newPrompt(h)}
	})
}

// A pagePrompt is the prompt as the playground sees it. playground.Prompt describes the methods.
type pagePrompt struct{ prompt *prompt }

func (page pagePrompt) Meet(at host.Console, restored interp.Dialect) {
	page.prompt.meet(at, restored, "Type HELP to begin, or click Lessons to learn BASIC.")
}

func (page pagePrompt) Buffer() *program.Buffer      { return &page.prompt.buffer }
func (page pagePrompt) TakeEdited(text []byte) error { return page.prompt.takeEdited(text) }
func (page pagePrompt) Complete(before string) (string, []string) {
	return page.prompt.complete(before)
}
func (page pagePrompt) Print(text string) { page.prompt.print(text) }

func (page pagePrompt) Loop() {
	page.prompt.done = false
	page.prompt.loop()
}

func (page pagePrompt) SaveState() playground.SaveState {
	p := page.prompt
	return playground.SaveState{
		File:    p.file,
		Version: p.versions.of(p.file),
		Unsaved: p.unsaved,
	}
}

func (page pagePrompt) Restore(whole program.Change, saved playground.SaveState) {
	p := page.prompt
	p.buffer.Replace(whole)
	p.file = saved.File
	p.unsaved = saved.Unsaved
	p.versions[filepath.Clean(saved.File)] = saved.Version
}

func (page pagePrompt) Import(src interp.Source) error {
	p := page.prompt
	if err := p.adopt(src); err != nil {
		return err
	}
	// It came from outside, so a stored file of the same name is another program's.
	p.file = ""
	clear(p.versions)
	return nil
}

func (page pagePrompt) ReplaceWithEdited(text []byte, d interp.Dialect) error {
	p := page.prompt
	whole, err := p.readEdited(text, d)
	if err != nil {
		return err
	}
	whole.Dialect = d

	before := p.dialect()
	p.replace(whole, "")
	p.noteDialect(before)
	return nil
}

func (page pagePrompt) OwnDialect() interp.Dialect     { return page.prompt.ownDialect }
func (page pagePrompt) SetOwnDialect(d interp.Dialect) { page.prompt.ownDialect = d }

func (page pagePrompt) Highlight(line string) string {
	return page.prompt.highlighted(line)
}

func (page pagePrompt) IsSave(line string) bool {
	word, _ := splitCommand(line)
	return strings.EqualFold(word, "SAVE")
}
