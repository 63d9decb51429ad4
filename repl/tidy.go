package repl

func (p *prompt) tidy(string) error {
	numbers := p.allLines()
	changed := map[int]string{}
	for i, text := range p.buffer.Source().Tidied() {
		if text != p.buffer.Line(numbers[i]) {
			changed[numbers[i]] = text
		}
	}
	if len(changed) == 0 {
		p.Notice("there is nothing to tidy")
		return nil
	}
	p.buffer.Edit(changed)
	p.Notice("tidied " + countOfLines(len(changed)))
	return nil
}
