// Playground is the prompt as a browser's worker. cmd/site builds it.
package main

import (
	"syscall/js"

	"basic/repl"
)

func main() {
	worker := js.Global()
	received := make(chan []byte, 1<<14)
	worker.Set("onmessage", listener(func(event js.Value) {
		// A callback that blocked would hang the worker, so a message that finds no room is dropped.
		if len(received) < cap(received) {
			received <- []byte(event.Get("data").String())
		}
	}))

	// The page's messages arrive only while Go is waiting, so Breathe waits for one turn of the event loop.
	// A timer would take 4 ms or more to come round; a message to oneself does not.
	turned := make(chan struct{}, 1)
	echo := worker.Get("MessageChannel").New()
	echo.Get("port1").Set("onmessage", listener(func(js.Value) { turned <- struct{}{} }))

	worker.Call("postMessage", `{"ready": true}`)
	repl.Playground(repl.Port{
		Received: received,
		Send:     func(message []byte) { worker.Call("postMessage", string(message)) },
		Paint: func(frame []byte) {
			bytes := worker.Get("Uint8Array").New(len(frame))
			js.CopyBytesToJS(bytes, frame)
			worker.Call("postMessage", bytes.Get("buffer"))
		},
		Breathe: func() {
			echo.Get("port2").Call("postMessage", 0)
			<-turned
		},
	}, "")
}

// listener wraps a function as a handler of JavaScript's events.
func listener(hear func(event js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		hear(args[0])
		return nil
	})
}
