package repl

import "basic/interp"

func (page pagePrompt) Breakpoints() []int { return page.prompt.breakpoints.lines() }

func (page pagePrompt) Halt() *interp.Halt {
	// An edit ends the run, though the session hears of it only when something next runs.
	if page.prompt.changed {
		return nil
	}
	return page.prompt.Session.Halt()
}
