//go:build js

package playground

import (
	"encoding/json"

	"basic/interp"
	"basic/repl/internal/assist"
	"basic/repl/internal/wire"
)

// A request is a message from the page.
type request struct {
	Kept     map[string]string // from the browser's storage; the first message has all of it
	Input    json.RawMessage   // keys and the mouse, as package wire has them
	Width    int               // in columns
	Answer   *string           // to INPUT
	Lines    []string          // typed or pasted at the prompt
	Complete *string           // the text before the cursor, when Tab is pressed
	Download *listing          // to be made into a file
	Cancel   bool              // Ctrl-C has cleared the line
	Ended    bool              // there is no more input for the INPUT that is waiting
	Edit     *string           // the editor's text, which is to become the program
	Open     *opening
	Assist   *assist.Query
	Gutter   *gutterClick
	Draft    *draft
	Plays    bool // in the first message: the page shows only a running program, so commands are not echoed
}

// An opening is a file, an example or a link.
type opening struct {
	Name      string
	Dialect   string // "" to have it guessed
	Data      []byte
	Run       bool
	IsLink    bool
	IsExample bool
}

// A draft is an edit of the listing that an earlier visit left unfinished.
type draft struct {
	Text     string
	Dialect  interp.Dialect // "" for that of the current program
	Replaces bool           // it is not a version of the current program
}

// A reply is a message to the page.
type reply struct {
	wire.Event
	Print     string             `json:"print,omitempty"`
	Ask       *question          `json:"ask,omitempty"`
	Busy      bool               `json:"busy,omitempty"`
	Edited    bool               `json:"edited,omitempty"` // the listing has been taken
	Opened    bool               `json:"opened,omitempty"` // another program, so the picture is stale
	History   string             `json:"history,omitempty"`
	Completed string             `json:"completed,omitempty"`
	Download  *listing           `json:"download,omitempty"`
	Program   *listing           `json:"program,omitempty"`
	Keep      map[string]*string `json:"keep,omitempty"`
	Assist    *assist.Answer     `json:"assist,omitempty"`
	Debug     *debugState        `json:"debug,omitempty"`
}

// A question asks the page for a line: a command, or an answer to INPUT.
type question struct {
	Sign      string `json:"sign"`
	Preset    string `json:"preset"`
	IsCommand bool   `json:"isCommand"`
}

// A listing is a program as the page's editor shows it.
type listing struct {
	Text    string         `json:"text"`
	Dialect interp.Dialect `json:"dialect"`
	Name    string         `json:"name"`
	IsGuest bool           `json:"isGuest"` // it is an example or came by a link, and has not been changed
}

// Port is a worker's way to its page. repl/internal/page/engine.js describes the messages, which are JSON.
type Port struct {
	Received <-chan []byte
	Send     func(message []byte)
	Paint    func(frame []byte)
	Breathe  func() // returns once the worker has had its messages
}
