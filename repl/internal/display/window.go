package display

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/subtle"
	"io"
	"log"
	"maps"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/coder/websocket"

	"basic/interp"
	"basic/repl/internal/page"
	"basic/repl/internal/wire"
)

// A window is a page in the user's browser. Its server listens on loopback, and answers only at an address that cannot be guessed.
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
	events []wire.Event // the window's mutex guards them
	wake   chan struct{}
	gone   chan struct{}
}

const mostPages, mostEvents = 8, 1024

// opener returns the command that shows an address in a browser, or nil.
func opener() []string {
	system := map[string]string{"darwin": "open", "windows": "rundll32 url.dll,FileProtocolHandler"}[runtime.GOOS]
	for _, command := range append(filepath.SplitList(os.Getenv("BROWSER")), cmp.Or(system, "xdg-open")) {
		if words := strings.Fields(command); len(words) > 0 {
			if _, err := exec.LookPath(words[0]); err == nil {
				return words
			}
		}
	}
	return nil
}

func openWindow(inputs *wire.Inputs, interrupt func(), notice func(string)) (*window, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	w := &window{
		host: listener.Addr().String(), path: "/" + strings.ToLower(rand.Text()) + "/",
		inputs: inputs, interrupt: interrupt, visited: make(chan struct{}), pages: map[*visitor]bool{},
	}
	w.server = &http.Server{Handler: w, ReadHeaderTimeout: 10 * time.Second, MaxHeaderBytes: 64 << 10, ErrorLog: log.New(io.Discard, "", 0)}
	go func() { _ = w.server.Serve(listener) }()
	address := "http://" + w.host + w.path
	notice("the window is at " + address)
	if words := opener(); words != nil {
		if at := slices.Index(words, "%s"); at > 0 {
			words = slices.Delete(words, at, at+1)
		}
		if browser := exec.Command(words[0], append(words[1:], address)...); browser.Start() == nil {
			go func() { _ = browser.Wait() }()
			w.awaitPage(context.Background(), 3*time.Second) // so that a game does not start unseen
		}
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
	path, origin := request.URL.Path, request.Header.Get("Origin")
	name := path[min(len(w.path), len(path)):]
	switch {
	case request.Host != w.host, origin != "http://"+w.host && (origin != "" || name == "socket"):
		http.Error(response, "This page is only for its own address.", http.StatusForbidden)
	case subtle.ConstantTimeCompare([]byte(path[:len(path)-len(name)]), []byte(w.path)) == 0:
		http.NotFound(response, request)
	case name == "socket":
		w.converse(response, request)
	default:
		name = cmp.Or(name, "window.html")
		file, err := page.Files.ReadFile(name)
		if err != nil {
			http.NotFound(response, request)
			return
		}
		response.Header().Set("Content-Type", page.TypeOf(name))
		response.Header().Set("Content-Security-Policy", "default-src 'self'; connect-src ws://"+w.host+"; img-src data:; frame-ancestors 'none'")
		response.Header().Set("Referrer-Policy", "no-referrer")
		_, _ = response.Write(file)
	}
}

// admit returns nil if there is no room for another page.
func (w *window) admit() *visitor {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if len(w.pages) == mostPages || w.closed {
		return nil
	}
	v := &visitor{events: []wire.Event{{Speed: wire.SpeedName(w.inputs.Speed())}}, wake: make(chan struct{}, 1), gone: make(chan struct{})}
	for _, t := range w.tones {
		if left := min(time.Until(t.end), t.duration); left > 0 {
			v.events = append(v.events, wire.Tone(t.hertz, left))
		}
	}
	select {
	case <-w.visited:
	default:
		close(w.visited)
	}
	w.pages[v] = true
	return v
}

func (w *window) converse(response http.ResponseWriter, request *http.Request) {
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
	if w.inform(ctx, socket, v) == nil {
		_ = socket.Close(websocket.StatusNormalClosure, "")
	}
	w.inputs.ReleaseAll()
	w.mutex.Lock()
	defer w.mutex.Unlock()
	delete(w.pages, v)
	close(v.gone)
}

func (w *window) listen(ctx context.Context, socket *websocket.Conn) {
	for socket.SetReadLimit(wire.LongestInput); ; {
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
		picture, events, closed := w.picture, v.events, w.closed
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

func (w *window) show(p interp.Picture)      { w.change(func() { w.picture = &p }) }
func (w *window) broadcast(event wire.Event) { w.change(func() {}, event) }
func (w *window) hush()                      { w.change(func() { w.tones = nil }, wire.Event{Hush: true}) }

func (w *window) sound(t tone) {
	w.change(func() {
		start := time.Now()
		if w.tones = slices.DeleteFunc(w.tones, func(t timedTone) bool { return t.end.Before(start) }); len(w.tones) > 0 {
			start = w.tones[len(w.tones)-1].end
		}
		w.tones = append(w.tones, timedTone{t, start.Add(t.duration)})
	}, wire.Tone(t.hertz, t.duration))
}

func (w *window) close() {
	var pages []*visitor
	w.change(func() { w.closed, pages = true, slices.Collect(maps.Keys(w.pages)) })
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
