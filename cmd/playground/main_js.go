// Playground is the prompt as a browser's worker. cmd/site builds it.
package main

import (
	"syscall/js"

	"basic/repl"
)

func main() {
	worker, received, turned := js.Global(), make(chan []byte, 1<<14), make(chan struct{}, 1)
	worker.Set("onmessage", listener(func(event js.Value) {
		if len(received) < cap(received) {
			received <- []byte(event.Get("data").String())
		}
	}))
	// A timer would take 4 ms or more to come round; a message to oneself does not.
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

func listener(hear func(event js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		hear(args[0])
		return nil
	})
}
