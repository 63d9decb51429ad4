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
		{w.path, w.host, "", 200},
		{w.path + "screen.js", w.host, own, 200},
		{"/", w.host, "", 404},
		{"/" + strings.Repeat("a", len(w.path)-2) + "/", w.host, "", 404},
		{w.path + "page.go", w.host, "", 404},
		{w.path, "elsewhere.example", "", 403},
		{w.path, w.host, "http://elsewhere.example", 403},
		{w.path + "socket", w.host, "", 403},
		{w.path + "socket", w.host, "null", 403},
	} {
		request := httptest.NewRequest(http.MethodGet, "http://"+c.host+c.path, nil)
		request.Header.Set("Origin", c.origin)
		response := httptest.NewRecorder()
		w.ServeHTTP(response, request)
		if response.Code != c.want {
			t.Errorf("%+v gets %d", c, response.Code)
		}
	}

	options := &websocket.DialOptions{HTTPHeader: http.Header{"Origin": {own}}}
	socket, _, err := websocket.Dial(t.Context(), own+w.path+"socket", options)
	if err != nil {
		t.Fatal(err)
	}
	err = socket.Write(t.Context(), websocket.MessageText, make([]byte, wire.LongestInput+1))
	for err == nil {
		_, _, err = socket.Read(t.Context())
	}
	if websocket.CloseStatus(err) != websocket.StatusMessageTooBig {
		t.Errorf("an oversized message gives %v", err)
	}
}
