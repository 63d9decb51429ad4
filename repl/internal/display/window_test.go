package display

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/coder/websocket"

	"basic/repl/internal/wire"
)

func TestTheWindowServesOnlyItsOwnPage(t *testing.T) {
	t.Setenv("PATH", "")
	t.Setenv("BROWSER", "")
	w, err := openWindow(new(wire.Inputs), nil, func(string) {})
	if err != nil {
		t.Fatal(err)
	}
	defer w.close()
	own := "http://" + w.host
	for _, c := range []struct {
		path, host, origin string
		want               int
	}{
		{w.path, w.host, "", 200}, {w.path + "screen.js", w.host, own, 200},
		{"/", w.host, "", 404}, {"/" + strings.Repeat("a", len(w.path)-2) + "/", w.host, "", 404}, {w.path + "page.go", w.host, "", 404},
		{w.path, "elsewhere.example", "", 403}, {w.path, w.host, "http://elsewhere.example", 403},
		{w.path + "socket", w.host, "", 403}, {w.path + "socket", w.host, "null", 403},
	} {
		request, response := httptest.NewRequest(http.MethodGet, "http://"+c.host+c.path, nil), httptest.NewRecorder()
		request.Header.Set("Origin", c.origin)
		if w.ServeHTTP(response, request); response.Code != c.want {
			t.Errorf("%+v gets %d", c, response.Code)
		}
	}
	socket, _, err := websocket.Dial(t.Context(), own+w.path+"socket", &websocket.DialOptions{HTTPHeader: http.Header{"Origin": {own}}})
	if err != nil {
		t.Fatal(err)
	}
	for err = socket.Write(t.Context(), websocket.MessageText, make([]byte, wire.LongestInput+1)); err == nil; {
		_, _, err = socket.Read(t.Context())
	}
	if websocket.CloseStatus(err) != websocket.StatusMessageTooBig {
		t.Errorf("an oversized message gives %v", err)
	}
}
