package display

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"io"
	"log"
	"maps"
	"net"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/coder/websocket"

	"basic/interp"
	"basic/repl/internal/page"
	"basic/repl/internal/wire"
)

// A window is a page in the user's browser. Its server listens on loopback, and answers only at an address that
// cannot be guessed.
type window struct {
	host, path string
	server     *http.Server
	inputs     *wire.Inputs
	interrupt  func()
	visited    chan struct{} // is closed once a page has come

	mutex   sync.Mutex
	picture *interp.Picture
	tones   []timedTone // that have yet to end
	pages   map[*visitor]bool
	closed  bool
}

type timedTone struct {
	tone
	end time.Time
}

// A visitor is one open page.
type visitor struct {
	events []wire.Event  // the window's mutex guards them
	wake   chan struct{} // signals that there is something to send
	gone   chan struct{} // is closed once the page has left
}

const (
	mostPages  = 8
	mostEvents = 1024 // that wait for one page; later ones are dropped
)

// openWindow starts the server, gives notice of its address, and opens a browser there if it can.
func openWindow(inputs *wire.Inputs, interrupt func(), notice func(string)) (*window, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	w := &window{
		host:      listener.Addr().String(),
		path:      "/" + strings.ToLower(rand.Text()) + "/",
		inputs:    inputs,
		interrupt: interrupt,
		visited:   make(chan struct{}),
		pages:     map[*visitor]bool{},
	}
	w.server = &http.Server{
		Handler:           w,
		ReadHeaderTimeout: 10 * time.Second,
		MaxHeaderBytes:    64 << 10,
		ErrorLog:          log.New(io.Discard, "", 0), // or it would write over the program's output
	}
	go func() { _ = w.server.Serve(listener) }()

	address := "http://" + w.host + w.path
	notice("the window is at " + address)
	if startBrowser(address) {
		w.awaitPage(context.Background(), 3*time.Second) // so that a game does not start unseen
	}
	return w, nil
}

func (w *window) awaitPage(ctx context.Context, patience time.Duration) (came bool) {
	select {
	case <-w.visited:
		return true
	case <-time.After(patience):
	case <-ctx.Done():
	}
	return false
}

func (w *window) ServeHTTP(response http.ResponseWriter, request *http.Request) {
	path := request.URL.Path
	split := min(len(w.path), len(path))
	secret, name := path[:split], path[split:]

	// A browser names no origin when it fetches a page's own files, but it always does for a socket.
	origin := request.Header.Get("Origin")
	isOwnOrigin := origin == "http://"+w.host || (origin == "" && name != "socket")
	switch {
	case request.Host != w.host || !isOwnOrigin:
		http.Error(response, "This page is only for its own address.", http.StatusForbidden)
	case subtle.ConstantTimeCompare([]byte(secret), []byte(w.path)) == 0:
		http.NotFound(response, request)
	case name == "socket":
		w.serveSocket(response, request)
	case name == "":
		w.serveFile(response, request, "window.html")
	default:
		w.serveFile(response, request, name)
	}
}

func (w *window) serveFile(response http.ResponseWriter, request *http.Request, name string) {
	file, err := page.Files.ReadFile(name)
	if err != nil {
		http.NotFound(response, request)
		return
	}
	header := response.Header()
	header.Set("Content-Type", page.TypeOf(name))
	header.Set("Content-Security-Policy",
		"default-src 'self'; connect-src ws://"+w.host+"; img-src data:; frame-ancestors 'none'")
	header.Set("Referrer-Policy", "no-referrer") // the address is the secret
	_, _ = response.Write(file)
}

// admit adds a page to those that are kept up to date. It returns nil if there is no room for another.
func (w *window) admit() *visitor {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if len(w.pages) == mostPages || w.closed {
		return nil
	}

	v := &visitor{
		events: []wire.Event{{Speed: wire.SpeedName(w.inputs.Speed())}},
		wake:   make(chan struct{}, 1),
		gone:   make(chan struct{}),
	}
	// A page that comes late hears what is left of the tones.
	for _, t := range w.tones {
		if left := min(time.Until(t.end), t.duration); left > 0 {
			v.events = append(v.events, wire.Tone(t.hertz, left))
		}
	}
	select {
	case <-w.visited:
	default:
		close(w.visited) // this is the first page
	}
	w.pages[v] = true
	return v
}

// serveSocket talks with one page, until that leaves or the window is closed.
func (w *window) serveSocket(response http.ResponseWriter, request *http.Request) {
	socket, err := websocket.Accept(response, request, nil)
	if err != nil {
		return
	}
	defer func() { _ = socket.CloseNow() }()
	v := w.admit()
	if v == nil {
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		defer cancel()
		w.listen(ctx, socket)
	}()
	if err := w.inform(ctx, socket, v); err == nil {
		_ = socket.Close(websocket.StatusNormalClosure, "")
	}

	// A page that has gone can no longer say that a key has been let go.
	w.inputs.ReleaseAll()
	w.mutex.Lock()
	defer w.mutex.Unlock()
	delete(w.pages, v)
	close(v.gone)
}

// listen takes a page's keys, clicks and other messages.
func (w *window) listen(ctx context.Context, socket *websocket.Conn) {
	socket.SetReadLimit(wire.LongestInput)
	for {
		_, message, err := socket.Read(ctx)
		if err != nil {
			return
		}
		if w.inputs.Receive(message) {
			w.interrupt()
		}
	}
}

// inform sends a page what is new, as fast as it takes it, until the window is closed.
func (w *window) inform(ctx context.Context, socket *websocket.Conn, v *visitor) error {
	var screen wire.Screen
	for {
		w.mutex.Lock()
		picture := w.picture
		events := v.events
		closed := w.closed
		v.events = nil
		w.mutex.Unlock()

		frame, text := screen.Update(picture)
		if frame != nil {
			if err := socket.Write(ctx, websocket.MessageBinary, frame); err != nil {
				return err
			}
		}
		for _, event := range append(text, events...) {
			if err := socket.Write(ctx, websocket.MessageText, event.Encode()); err != nil {
				return err
			}
		}
		if closed {
			return nil
		}
		select {
		case <-v.wake:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// change does something under the mutex, and wakes each page's writer.
func (w *window) change(do func(), events ...wire.Event) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	do()
	for v := range w.pages {
		if len(v.events) < mostEvents {
			v.events = append(v.events, events...)
		}
		select {
		case v.wake <- struct{}{}:
		default:
		}
	}
}

func (w *window) show(p interp.Picture) {
	w.change(func() { w.picture = &p })
}

func (w *window) broadcast(event wire.Event) {
	w.change(func() {}, event)
}

func (w *window) hush() {
	w.change(func() { w.tones = nil }, wire.Event{Hush: true})
}

// sound sends a tone to the pages, and keeps it until its end for any page that has yet to come.
func (w *window) sound(t tone) {
	keep := func() {
		now := time.Now()
		w.tones = slices.DeleteFunc(w.tones, func(old timedTone) bool { return old.end.Before(now) })
		start := now
		if len(w.tones) > 0 {
			start = w.tones[len(w.tones)-1].end
		}
		w.tones = append(w.tones, timedTone{tone: t, end: start.Add(t.duration)})
	}
	w.change(keep, wire.Tone(t.hertz, t.duration))
}

// close gives the pages a moment to take their last picture, and stops the server.
func (w *window) close() {
	var pages []*visitor
	w.change(func() {
		w.closed = true
		pages = slices.Collect(maps.Keys(w.pages))
	})

	ctx, cancel := context.WithTimeout(context.Background(), time.Second/2)
	defer cancel()
	for _, v := range pages {
		select {
		case <-v.gone:
		case <-ctx.Done():
		}
	}
	_ = w.server.Close()
}
