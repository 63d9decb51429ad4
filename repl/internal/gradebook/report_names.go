//go:build !js

package gradebook

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"basic/repl/internal/marking"
)

// checkReportNames catches --csv class/*.bas and the like, which would write over the first pupil's work.
func (m marker) checkReportNames() error {
	const complaint = "%s would write over %s, which is a program or part of a case; give it a name such as %s"
	switch {
	case m.isPrecious(m.CSV):
		return fmt.Errorf(complaint, "--csv", m.CSV, "marks.csv")
	case m.isPrecious(m.HTML):
		return fmt.Errorf(complaint, "--html", m.HTML, "marks.html")
	case m.CSV != "" && filepath.Clean(m.CSV) == filepath.Clean(m.HTML):
		return errors.New("--csv and --html need a file each")
	}
	return nil
}

// isPrecious tells whether a file exists, and is or looks like a program or a part of the task.
func (m marker) isPrecious(name string) bool {
	target, err := os.Stat(name)
	if err != nil {
		return false
	}
	isTarget := func(other string) bool {
		info, err := os.Stat(other)
		return err == nil && os.SameFile(info, target)
	}

	preciousEndings := append(marking.Endings(), ".bas", ".mb", ".mbc")
	looksPrecious := slices.Contains(preciousEndings, strings.ToLower(filepath.Ext(name)))
	isSettings := isTarget(filepath.Join(m.Folder, marking.SettingsFile))
	return looksPrecious || isSettings || isTarget(m.Model) || slices.ContainsFunc(m.Programs, isTarget)
}
