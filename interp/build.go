package interp

func (src Source) C(maxMemory int64) (code []byte, errs, warnings []*Error) { return }
