package host

import (
	"context"
	"fmt"
	"time"

	"basic/interp"
)

// Stoppable runs work with a context that Ctrl-C cancels. A panic in it becomes an error.
func (h *Host) Stoppable(work func(context.Context) error) error {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	h.setCancel(cancel)
	defer h.setCancel(nil)

	undo := func() {}
	if h.OnInterrupt != nil {
		undo = h.OnInterrupt(cancel)
	}
	err := CatchPanic(func() error { return work(ctx) })
	undo()

	h.sayPostponed()
	return err
}

func (h *Host) setCancel(cancel func()) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.cancel = cancel
}

// Run is Stoppable with the time limit.
func (h *Host) Run(work func(context.Context) error) error {
	return h.Stoppable(func(ctx context.Context) error {
		if h.Timeout <= 0 {
			return work(ctx)
		}
		ctx, cancel := context.WithTimeout(ctx, h.Timeout-h.spent)
		defer cancel()

		// The engine cannot be stopped within a call to the system, such as a write to a full pipe.
		const grace = 2 * time.Second
		stuck := time.AfterFunc(h.Timeout+grace, func() {
			_, _ = fmt.Fprintln(h.Stderr, "basic: the run reached its time limit while it was waiting for the system")
			h.Abandon(BasicError)
		})
		defer stuck.Stop()
		return work(ctx)
	})
}

// Timed counts work that comes before a run, such as reading the program, against the time limit.
// Such work cannot be stopped and has nothing to lose, so at the limit the process ends.
func (h *Host) Timed(work func()) {
	if h.Timeout <= 0 {
		work()
		return
	}

	start := time.Now()
	late := time.AfterFunc(h.Timeout-h.spent, func() {
		const hint = "the time limit was reached before the program could start"
		_, _ = fmt.Fprint(h.Stderr, "Time limit exceeded\n  "+hint+"\n")
		h.Abandon(BasicError)
	})
	work()
	h.spent += time.Since(start)

	if !late.Stop() {
		// The timer has fired, and is ending the process. The program must not start meanwhile.
		select {}
	}
}

// Interrupt stops the work in progress, if there is any, as Ctrl-C does.
func (h *Host) Interrupt() {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.cancel != nil {
		h.cancel()
	}
}

// EndBySignal stops any work, notes the exit status that a signal asks for, and tells whether there was work.
func (h *Host) EndBySignal(status int) (wasRunning bool) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.signalStatus = status
	if h.cancel == nil {
		return false
	}
	h.cancel()
	return true
}

// SignalStatus returns the status that EndBySignal was given, or 0 if no signal has asked the process to end.
func (h *Host) SignalStatus() int {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return h.signalStatus
}

// CatchPanic turns a defect of ours into an error, so that what has been typed outlives it.
func CatchPanic(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			hint := fmt.Sprint("this is a fault in basic itself: ", cause)
			err = &interp.Error{Message: "INTERNAL ERROR", Hint: interp.Printable(hint)}
		}
	}()
	return work()
}
