//go:build ruleguard

// Package rules holds the project's own rules of style, which golangci-lint applies through gocritic.
package rules

import "github.com/quasilyte/go-ruleguard/dsl"

func mapOfBool(m dsl.Matcher) {
	m.Match(`map[bool]$_`).Report(`write an if in place of map[bool]`)
}

func callAsFirstClause(m dsl.Matcher) {
	m.Match(
		`if $_($*_); $_ { $*_ }`,
		`if $_($*_); $_ { $*_ } else { $*_ }`,
		`if $_($*_); $_ { $*_ } else if $*_ { $*_ }`,
		`if $_($*_); $_ { $*_ } else if $*_ { $*_ } else { $*_ }`,
		`switch $_($*_); { $*_ }`,
		`switch $_($*_); $_ { $*_ }`,
	).Report(`put the call on a line of its own, since it happens either way`)
}

func assignmentAsFirstClause(m dsl.Matcher) {
	m.Match(
		`if $x = $_; $_ { $*_ }`,
		`if $x = $_; $_ { $*_ } else { $*_ }`,
		`if $x = $_; $_ { $*_ } else if $*_ { $*_ }`,
		`if $x = $_; $_ { $*_ } else if $*_ { $*_ } else { $*_ }`,
		`if $x, $*_ = $*_; $_ { $*_ }`,
		`if $x, $*_ = $*_; $_ { $*_ } else { $*_ }`,
		`if $x, $*_ = $*_; $_ { $*_ } else if $*_ { $*_ }`,
		`if $x, $*_ = $*_; $_ { $*_ } else if $*_ { $*_ } else { $*_ }`,
		`if $x += $_; $_ { $*_ }`,
		`if $x -= $_; $_ { $*_ }`,
		`if $x++; $_ { $*_ }`,
		`if $x--; $_ { $*_ }`,
	).Where(m["x"].Text != "err").Report(`put the assignment on a line of its own, since it happens either way`)
}
