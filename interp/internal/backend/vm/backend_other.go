//go:build !(linux && amd64)

package vm

import "basic/interp/internal/backend/native"

func hasBackEnd() bool                              { return false }
func generate(*native.Unit) ([]byte, map[int32]int) { return nil, nil }
func (m *Machine) enterCode(uintptr)                {}
func mapCode([]byte) []byte                         { return nil }
func unmapCode([]byte)                              {}
