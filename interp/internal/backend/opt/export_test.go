package opt

func PassNames() (names []string) {
	for _, p := range passes {
		names = append(names, p.name)
	}
	return names
}
