package playground

import (
	"encoding/json"

	"basic/interp"
	"basic/repl/internal/wire"
)

// A request is a message from the page.
type request struct {
	Kept     map[string]string // from the browser's storage; the first message has all of it
	Input    json.RawMessage   // as package wire has it
	Width    int
	Answer   *string // to INPUT
	Lines    []string
	Complete *string
	Download *listing
	Cancel   bool
	Ended    bool // the input has, for the INPUT that is waiting
	Edit     *string
	Open     *opening
}

// An opening is a file, an example or a link.
type opening struct {
	Name, Dialect string
	Data          []byte
	Run, IsLink   bool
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
}

type question struct {
	Sign      string `json:"sign"`
	Preset    string `json:"preset"`
	IsCommand bool   `json:"isCommand"`
}

type listing struct {
	Text    string         `json:"text"`
	Dialect interp.Dialect `json:"dialect"`
	Name    string         `json:"name"`
	IsGuest bool           `json:"isGuest"`
}

// Port is a worker's way to its page. internal/page/engine.js describes the messages, which are JSON.
type Port struct {
	Received <-chan []byte
	Send     func(message []byte)
	Paint    func(frame []byte)
	Breathe  func() // returns once the worker has had its messages
}
