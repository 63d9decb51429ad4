package marking

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strconv"
	"strings"
	"time"

	"basic/interp"
)

// SettingsFile is the name of the file in a task's folder that says how to mark it.
const SettingsFile = "basic-test.ini"

// settingsVersion must go up if a file that is written now would be misread by an earlier release.
const settingsVersion = 1

// Match is a way of comparing what a program printed with what is expected.
type Match string

// The ways of matching.
const (
	MatchAnswers Match = "answers" // wording is free
	MatchText    Match = "text"    // all but prompts and white space counts
	MatchExact   Match = "exact"   // everything counts
)

// Settings are the contents of a settings file. A field that the file leaves out is zero, except for Match.
type Settings struct {
	Dialect   interp.Dialect
	Match     Match
	Timeout   time.Duration
	MaxMemory int64
	MaxOutput int64
	Encoding  string
}

// readSettings returns nil if there is no such file.
func readSettings(path string) (*Settings, error) {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	settings, err := parseSettings(string(plainText(data)))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return settings, nil
}

func parseSettings(text string) (*Settings, error) {
	settings := &Settings{Match: MatchAnswers}
	version := ""
	var mistake error
	for i, line := range strings.Split(text, "\n") {
		line, _, _ = strings.Cut(line, "#")
		if strings.TrimSpace(line) == "" {
			continue
		}
		name, value, _ := strings.Cut(strings.ToLower(line), "=")
		name = strings.TrimSpace(name)
		value = strings.TrimSpace(value)
		if name == "version" {
			version = value
			continue
		}
		err := settings.set(name, value)
		if err != nil && mistake == nil {
			mistake = fmt.Errorf("line %d: %w", i+1, err)
		}
	}

	// The version is checked first, since what looks like a mistake may be right in a later one.
	number, err := strconv.Atoi(version)
	if err != nil || number < 1 {
		return nil, fmt.Errorf("expected the line \"version = %d\"", settingsVersion)
	}
	if number > settingsVersion {
		const text = "it is version %d, from a later release of basic; this one reads version %d"
		return nil, fmt.Errorf(text, number, settingsVersion)
	}
	return settings, mistake
}

func (s *Settings) set(name, value string) (err error) {
	switch name {
	case "dialect":
		s.Dialect, err = interp.ParseDialect(value)
	case "match":
		s.Match = Match(value)
		if s.Match != MatchAnswers && s.Match != MatchText && s.Match != MatchExact {
			return fmt.Errorf("match is answers, text or exact, not %q", value)
		}
	case "timeout":
		s.Timeout, err = time.ParseDuration(value)
		if err != nil || s.Timeout <= 0 {
			return fmt.Errorf("expected a time above zero, such as 5s or 500ms, not %q", value)
		}
	case "max-memory":
		s.MaxMemory, err = parseSize(value)
	case "max-output":
		s.MaxOutput, err = parseSize(value)
	case "encoding":
		s.Encoding = value
		err = interp.Format{Encoding: value}.Validate()
	default:
		const names = "version, dialect, match, timeout, max-memory, max-output and encoding"
		return fmt.Errorf("there is no setting called %q; a line is NAME = VALUE, and the names are %s", name, names)
	}
	return err
}

// sizeUnits are each 1,024 times the one before.
var sizeUnits = []string{"", "K", "M", "G", "T"}

const largestSize = 1 << 40

// parseSize reads a number of bytes, such as 256M or 1.5GB.
func parseSize(text string) (int64, error) {
	bare := strings.TrimRight(strings.ToUpper(text), "IB")
	scale := 1.0
	for _, unit := range sizeUnits {
		digits, hasUnit := strings.CutSuffix(bare, unit)
		number, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
		size := number * scale
		if hasUnit && err == nil && size >= 1 && size <= largestSize {
			return int64(size), nil
		}
		scale *= 1024
	}
	return 0, fmt.Errorf("expected a size up to 1T, such as 256M, not %q", text)
}

func formatSize(size int64) string {
	unit := 0
	for size%1024 == 0 && unit < len(sizeUnits)-1 {
		size /= 1024
		unit++
	}
	return fmt.Sprint(size, sizeUnits[unit])
}

// format returns the contents of a settings file.
func (s *Settings) format() []byte {
	text := []byte("# How basic test marks this task. You may edit it; a flag overrides it.\n")
	text = fmt.Appendf(text, "version = %d\n", settingsVersion)
	text = fmt.Appendf(text, "dialect = %s\n", s.Dialect)
	text = fmt.Appendf(text, "match = %s  # answers, text or exact\n", s.Match)
	text = fmt.Appendf(text, "timeout = %s\n", s.Timeout)
	text = fmt.Appendf(text, "max-memory = %s\n", formatSize(s.MaxMemory))
	text = fmt.Appendf(text, "max-output = %s\n", formatSize(s.MaxOutput))
	if s.Encoding != "" {
		text = fmt.Appendf(text, "encoding = %s\n", s.Encoding)
	}
	return text
}
