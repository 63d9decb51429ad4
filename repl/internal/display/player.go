package display

import (
	"io"
	"math"
	"os/exec"
	"slices"
	"sync"
	"time"
)

// players take 16-bit samples on their standard input.
var players = [][]string{
	{"pw-play", "--format=s16", "--rate=44100", "--channels=1", "--latency=40ms", "-"},
	{"paplay", "--raw", "--format=s16le", "--rate=44100", "--channels=1", "--latency-msec=60"},
	{"aplay", "-q", "-t", "raw", "-f", "S16_LE", "-r", "44100", "-c", "1", "-B", "80000"},
	{"play", "-q", "--buffer", "2048", "-t", "raw", "-e", "signed", "-b", "16", "-r", "44100", "-c", "1", "-"},
}

// A player sends tones to the system's, a little ahead of their time.
type player struct {
	mutex    sync.Mutex
	commands [][]string // that have yet to fail
	searched bool
	queue    []tone
	playing  *exec.Cmd // nil unless the goroutine that feeds it is running
}

// isMissing tells whether there is nothing to play with.
func (p *player) isMissing() bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if !p.searched {
		p.searched, p.commands = true, slices.DeleteFunc(slices.Clone(players), func(words []string) bool {
			_, err := exec.LookPath(words[0])
			return err != nil
		})
	}
	return len(p.commands) == 0
}

func (p *player) add(t tone) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.queue = append(p.queue, t); p.playing == nil {
		p.start()
	}
}

// start is called with the mutex held.
func (p *player) start() {
	for ; len(p.commands) > 0; p.commands = p.commands[1:] {
		command := exec.Command(p.commands[0][0], p.commands[0][1:]...)
		if input, err := command.StdinPipe(); err == nil && command.Start() == nil {
			p.playing = command
			go p.feed(command, input)
			return
		}
	}
	p.queue = nil
}

// next returns the next moment of sound, and whether there was any.
func (p *player) next(length time.Duration) (t tone, found bool) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if len(p.queue) == 0 {
		return tone{0, length}, false
	}
	t = tone{p.queue[0].hertz, min(length, p.queue[0].duration)}
	if p.queue[0].duration -= t.duration; p.queue[0].duration == 0 {
		p.queue = p.queue[1:]
	}
	return t, true
}

// feed goes on through short silences, since a player takes a moment to start.
func (p *player) feed(command *exec.Cmd, input io.WriteCloser) {
	const moment, lead, patience = 10 * time.Millisecond, 50 * time.Millisecond, 5 * time.Second
	var s synthesiser
	var err error
	if command.Args[0] == "pw-play" { // its later versions want a header, which is a mere click to the others
		_, err = input.Write(wavHeader(math.MaxInt32))
	}
	for due, heard := time.Now(), time.Now(); err == nil && time.Since(heard) < patience; {
		t, found := p.next(moment)
		if found {
			heard = time.Now()
		}
		_, err = input.Write(s.appendTone(nil, t))
		due = due.Add(t.duration)
		time.Sleep(time.Until(due) - lead)
	}
	_, _ = input.Close(), command.Wait()
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.playing = nil; err != nil && len(p.commands) > 0 { // it may have found no sound server
		p.commands = p.commands[1:]
	}
	if len(p.queue) > 0 {
		p.start()
	}
}

func (p *player) hush() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.queue = nil
}

func (p *player) close() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.queue, p.commands = nil, nil; p.playing != nil {
		_ = p.playing.Process.Kill()
	}
}
