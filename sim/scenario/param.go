package scenario

// Param returns a parameter that travels in a link without being part of its
// scenario, in lower case, or "". It accepts the same spellings as [Parse].
func Param(link, name string) string {
	p, _ := splitLink(link) // what is no link has no parameters
	return cleanWord(p.params[name])
}
