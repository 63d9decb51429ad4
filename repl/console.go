package repl

import "basic/repl/internal/typing"

// A lender is a console that another program can use for a while.
type lender interface{ Lend(work func() error) error }

// A pipe is lines that nobody is typing, so there is nothing to show or recall.
type pipe func(sign string) (string, error)

func (next pipe) Read(sign, _ string) (string, error) { return next(sign) }
func (pipe) IsLive() bool                             { return false }
func (pipe) Revise(string)                            {}
func (pipe) Remember(string)                          {}
func (pipe) Busy() bool                               { return false }
func (pipe) Peek() typing.Paste                       { return typing.Paste{} }
func (pipe) Skip([]string)                            {}
func (pipe) Width() int                               { return 80 }
