package disk

import (
	"path/filepath"
	"strings"

	"basic/interp/internal/base/text"
)

// dosName is the same for all spellings that DOS took for one name, such as "Hi.dat" and "HI      .DAT ".
func dosName(part string) string {
	part = strings.Trim(part, " ")
	dot := strings.LastIndexByte(part, '.')
	if dot > 0 && part[dot-1] == ' ' {
		part = strings.TrimRight(part[:dot], " ") + part[dot:]
	}
	return toLower(part)
}

// toLower changes only A to Z, as DOS did.
func toLower(name string) string {
	return strings.Map(func(r rune) rune { return text.CodePage437.Recase(r, false) }, name)
}

// toUpper changes only a to z, as DOS did.
func toUpper(name string) string {
	return strings.Map(func(r rune) rune { return text.CodePage437.Recase(r, true) }, name)
}

// NewCase returns the path that a file in mixed case gets from a name that differs only in case, or else "".
// So NAME can turn Scores.dat into SCORES.DAT, although the new name already finds the file.
func NewCase(path, name string) string {
	folder, old := filepath.Split(path)
	wanted := filepath.Base(withSeparators(strings.Trim(name, " ")))
	isMixed := old != toLower(old) && old != toUpper(old)
	differsOnlyInCase := wanted != old && toLower(wanted) == toLower(old)
	if !isMixed || !differsOnlyInCase {
		return ""
	}
	return folder + wanted
}

// WithExtension adds .bas to a name whose last part has no extension.
func WithExtension(name string) string {
	if name == "" || filepath.Ext(withSeparators(name)) != "" {
		return name
	}
	return strings.TrimRight(name, " ") + ".bas"
}

// withSeparators turns both kinds of slash into the host's separator.
func withSeparators(name string) string {
	return filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
}

// hasDrive reports whether a name starts with a letter and a colon.
func hasDrive(name string) bool {
	if len(name) < len("C:") || name[1] != ':' {
		return false
	}
	letter := name[0]
	return (letter >= 'A' && letter <= 'Z') || (letter >= 'a' && letter <= 'z')
}

// isAbsolute tells whether the host reads a name without regard to the current folder.
// On Windows, filepath.IsAbs denies that of \games.
func isAbsolute(name string) bool {
	return strings.HasPrefix(withSeparators(name), separator) || filepath.VolumeName(name) != ""
}
