package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/renderer/html"
)

// A lesson is a numbered section of the tutorial, as lessons.js reads it.
type lesson struct {
	ID       string `json:"id"` // names it in the browser's storage, and stays the same if it is renumbered
	Title    string `json:"title"`
	HTML     string `json:"html"`
	Markdown string `json:"markdown"` // in which the engine finds the task
}

var lessonHeading = regexp.MustCompile(`^\d+\. (.+)$`)

// writeLessons makes the site's lessons.json from the manual's tutorial.
func writeLessons(top, folder string) error {
	tutorial, err := os.ReadFile(filepath.Join(top, "docs/tutorial.md"))
	if err != nil {
		return err
	}
	lessons, err := lessonsIn(string(tutorial))
	if err != nil {
		return err
	}
	encoded, err := json.Marshal(lessons)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, "lessons.json"), encoded, 0o666)
}

func lessonsIn(tutorial string) ([]lesson, error) {
	// The tutorial folds its hints away in HTML, which goldmark drops unless it is told to trust the text.
	markdown := goldmark.New(goldmark.WithExtensions(extension.Table), goldmark.WithRendererOptions(html.WithUnsafe()))
	// Git may have given the file the line endings of Windows.
	tutorial = strings.ReplaceAll(tutorial, "\r\n", "\n")

	var lessons []lesson
	for section := range strings.SplitSeq(tutorial, "\n## ") {
		title, body, _ := strings.Cut(section, "\n")
		heading := lessonHeading.FindStringSubmatch(title)
		if heading == nil {
			continue
		}

		var rendered strings.Builder
		if err := markdown.Convert([]byte(body), &rendered); err != nil {
			return nil, err
		}
		lessons = append(lessons, lesson{
			ID:       strings.ReplaceAll(strings.ToLower(heading[1]), " ", "-"),
			Title:    title,
			HTML:     rendered.String(),
			Markdown: body,
		})
	}
	return lessons, nil
}
