package display

import (
	"context"
	"errors"
	"io"
	"math"
	"os"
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

const (
	// moment is how much sound is written at a time.
	moment = 10 * time.Millisecond
	// lead is how far ahead of its time it is written.
	lead = 50 * time.Millisecond
	// idleLimit is how long a player is fed silence. It takes a while to start, so it is kept for the next tone.
	idleLimit = 5 * time.Second
	// hangLimit is how long a player may refuse its input, or take to end, before it counts as hung.
	hangLimit = 1500 * time.Millisecond
	// startLimit is the time within which a player that finds no sound server gives up.
	startLimit = 200 * time.Millisecond
)

// inFlight is the most sound that may have been written and not yet played. A pipe holds 16 pages, and the player
// has a buffer of its own.
var inFlight = time.Duration(16*os.Getpagesize())*time.Second/(sampleSize*sampleRate) + 500*time.Millisecond

// A player sends tones to the first of the system's players that works. If that one fails or hangs, the next
// starts from the last tones that may not have been heard.
type player struct {
	mutex    sync.Mutex
	commands [][]string // that have yet to fail
	searched bool       // commands has been filled with the players that are installed

	queue     []tone
	written   []tone    // the last moments, up to inFlight; those of filling silence have negative hertz
	playing   *exec.Cmd // nil unless the goroutine that feeds it is running
	startedAt time.Time
	finishing bool // no more tones will come
	wasSilent bool // a tone could not be played at all
}

// filler is the silence between a program's tones.
var filler = tone{hertz: -1, duration: moment}

// isMissing tells whether there is nothing to play with.
func (p *player) isMissing() bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if !p.searched {
		p.searched = true
		p.commands = slices.DeleteFunc(slices.Clone(players), func(words []string) bool {
			_, err := exec.LookPath(words[0])
			return err != nil
		})
	}
	return len(p.commands) == 0
}

// add plays a tone after the others, and tells whether there is anything to play it with.
func (p *player) add(t tone) (accepted bool) {
	accepted = !p.isMissing()
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.queue = append(p.queue, t)
	if p.playing == nil {
		p.start()
	}
	return accepted
}

// start runs the first player that can be run. If there is none, the queue is dropped. The mutex is held.
func (p *player) start() {
	for len(p.commands) > 0 {
		words := p.commands[0]
		command := exec.Command(words[0], words[1:]...)
		input, err := command.StdinPipe()
		if err == nil {
			err = command.Start()
		}
		if err == nil {
			p.playing = command
			p.startedAt = time.Now()
			go func() { p.ended(p.feed(command, input)) }()
			return
		}
		p.commands = p.commands[1:]
	}

	if slices.ContainsFunc(p.queue, func(t tone) bool { return t.hertz > 0 }) {
		p.wasSilent = true
	}
	p.queue = nil
}

// next takes the next moment of sound, which is filler if there is none. It reports false if none will come.
func (p *player) next() (t tone, more bool) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	switch {
	case len(p.queue) > 0:
		t = tone{p.queue[0].hertz, min(moment, p.queue[0].duration)}
		p.queue[0].duration -= t.duration
		if p.queue[0].duration == 0 {
			p.queue = p.queue[1:]
		}
	case p.finishing:
		return tone{}, false
	default:
		t = filler
	}
	p.written = lastOf(append(p.written, t), inFlight)
	return t, true
}

// lastOf returns as few of the last tones as fill some time.
func lastOf(tones []tone, length time.Duration) []tone {
	first := len(tones)
	for ; first > 0 && length > 0; first-- {
		length -= tones[first-1].duration
	}
	return tones[first:]
}

// feed writes sound until there is no more, and returns an error if the player has not taken it all.
func (p *player) feed(command *exec.Cmd, input io.WriteCloser) error {
	// Killing a hung player, and closing its input, makes a blocked write fail.
	watchdog := time.AfterFunc(hangLimit, func() {
		_ = command.Process.Kill()
		_ = input.Close()
	})
	defer watchdog.Stop()

	var err error
	if command.Args[0] == "pw-play" { // its later versions want a header, which is a mere click to the others
		_, err = input.Write(wavHeader(math.MaxInt32))
	}
	var waves synthesiser
	due := time.Now() // when all that has been written will have been played
	lastTone := time.Now()
	for err == nil && time.Since(lastTone) < idleLimit {
		t, more := p.next()
		if !more {
			break
		}
		if t != filler {
			lastTone = time.Now()
		}
		watchdog.Reset(hangLimit)
		_, err = input.Write(waves.appendTone(nil, t))
		watchdog.Stop() // or it would take a pause by Ctrl-Z for a hang
		due = due.Add(t.duration)
		time.Sleep(time.Until(due) - lead)
	}
	_ = input.Close()
	watchdog.Reset(hangLimit)
	return errors.Join(err, command.Wait())
}

// ended starts a player again if there is more to play. After a failure, that is the next player.
func (p *player) ended(failure error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if failure != nil && len(p.commands) > 0 {
		p.commands = p.commands[1:]
		unheard := slices.DeleteFunc(p.written, func(t tone) bool { return t == filler })
		p.queue = append(unheard, p.queue...)
	}
	p.playing = nil
	p.written = nil
	if len(p.queue) > 0 {
		p.start()
	}
}

// waitWhile polls a condition, which it tests with the mutex held.
func (p *player) waitWhile(ctx context.Context, condition func() bool) {
	for ctx.Err() == nil {
		p.mutex.Lock()
		holds := condition()
		p.mutex.Unlock()
		if !holds {
			return
		}
		time.Sleep(moment)
	}
}

// awaitStart gives a player that has only just been started the time to fail.
func (p *player) awaitStart(ctx context.Context) {
	p.waitWhile(ctx, func() bool { return p.playing != nil && time.Since(p.startedAt) < startLimit })
}

// finish waits until some player has played all that there is, or none is left.
func (p *player) finish(ctx context.Context) {
	p.mutex.Lock()
	p.finishing = true
	p.mutex.Unlock()
	p.waitWhile(ctx, func() bool { return p.playing != nil })
}

func (p *player) hasBeenSilent() bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.wasSilent
}

// hush drops the tones that have yet to be written.
func (p *player) hush() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.queue = nil
	p.written = nil
}

// close ends the player, and sees that no other is started.
func (p *player) close() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.queue = nil
	p.written = nil
	p.commands = nil
	if p.playing != nil {
		_ = p.playing.Process.Kill()
	}
}
