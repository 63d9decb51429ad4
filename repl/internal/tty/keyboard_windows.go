package tty

import (
	"bytes"
	"errors"
	"io"
	"os"
	"unicode"
	"unicode/utf16"
	"unsafe"

	"golang.org/x/sys/windows"
)

var errCancelled = errors.New("the keyboard has been given up")

var readConsoleInput = windows.NewLazySystemDLL("kernel32.dll").NewProc("ReadConsoleInputW")

// A consoleReader reads what is typed as UTF-8, and can be stopped while it waits.
//
// A plain read of the console cannot be: it stays pending, and takes keys that are meant for SHELL's command or the
// editor. So this one waits until there are events, and only then reads them, which does not block.
// The package cancelreader does not serve here, since it throws away what was typed ahead, and blocks after any event
// that is not text.
type consoleReader struct {
	console   windows.Handle
	cancelled windows.Handle // an event
	text      bytes.Buffer   // decoded, and not yet read
	firstHalf rune           // of a surrogate pair, or 0
}

// An inputRecord is Windows' INPUT_RECORD, with the fields that it has for a key.
type inputRecord struct {
	eventType       uint16
	_               uint16
	keyDown         int32
	repeatCount     uint16
	virtualKeyCode  uint16
	virtualScanCode uint16
	unicodeChar     uint16
	controlKeyState uint32
}

// openKeyboard returns a reader, and what makes its Read give up if it can.
func openKeyboard(in *os.File) (keyboard io.ReadCloser, cancel func() bool) {
	const manualReset = 1
	cancelled, err := windows.CreateEvent(nil, manualReset, 0, nil)
	if err != nil {
		return io.NopCloser(in), func() bool { return false }
	}
	reader := &consoleReader{console: windows.Handle(in.Fd()), cancelled: cancelled}
	return reader, func() bool { return windows.SetEvent(cancelled) == nil }
}

func (r *consoleReader) Close() error { return windows.CloseHandle(r.cancelled) }

func (r *consoleReader) Read(p []byte) (int, error) {
	for r.text.Len() == 0 {
		// If both are ready, the first is reported, so keys that are waiting are left to the next reader.
		ready, err := windows.WaitForMultipleObjects([]windows.Handle{r.cancelled, r.console}, false, windows.INFINITE)
		if err != nil {
			return 0, err
		}
		if ready == windows.WAIT_OBJECT_0 {
			return 0, errCancelled
		}
		if err := r.readEvents(); err != nil {
			return 0, err
		}
	}
	return r.text.Read(p)
}

// readEvents takes the events that are waiting, and keeps their text.
func (r *consoleReader) readEvents() error {
	var count uint32
	err := windows.GetNumberOfConsoleInputEvents(r.console, &count)
	if err != nil || count == 0 {
		return err
	}
	records := make([]inputRecord, count)
	succeeded, _, err := readConsoleInput.Call(
		uintptr(r.console),
		uintptr(unsafe.Pointer(&records[0])),
		uintptr(len(records)),
		uintptr(unsafe.Pointer(&count)),
	)
	if succeeded == 0 {
		return err
	}
	for _, record := range records[:count] {
		if !record.isText() {
			continue
		}
		for range max(record.repeatCount, 1) {
			r.add(rune(record.unicodeChar))
		}
	}
	return nil
}

// isText holds for arrows too: in the mode that takeKeys sets, they come as the characters of an escape sequence.
func (record inputRecord) isText() bool {
	if record.eventType != windows.KEY_EVENT || record.unicodeChar == 0 {
		return false
	}
	// A character that is typed as Alt and a number comes when Alt is let go.
	return record.keyDown != 0 || record.virtualKeyCode == windows.VK_MENU
}

// add takes one unit of UTF-16.
func (r *consoleReader) add(unit rune) {
	firstHalf := r.firstHalf
	r.firstHalf = 0
	pair := utf16.DecodeRune(firstHalf, unit)
	switch {
	case pair != unicode.ReplacementChar:
		r.text.WriteRune(pair)
	case utf16.IsSurrogate(unit):
		r.firstHalf = unit
	default:
		r.text.WriteRune(unit)
	}
}
