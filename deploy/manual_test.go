package deploy

import (
	"regexp"
	"strings"
	"testing"
)

func TestEveryFlagHasAVariableAndARowInTheManual(t *testing.T) {
	help := run(t, ".", nil, binary, "serve", "--help")
	manual := readFile(t, "../docs/deployment.md")
	rows := strings.Count(manual, "\n| `--")
	for _, found := range regexp.MustCompile(`(?m)^ {2,6}(?:-\w, )?--([a-z-]+)(?:=(\d+) )?`).FindAllStringSubmatch(help, -1) {
		flag, numericDefault := found[1], found[2]
		if flag == "help" || flag == "version" {
			continue
		}
		variable := "ADVERSARY_" + strings.ToUpper(strings.ReplaceAll(flag, "-", "_"))
		if !strings.Contains(help, "($"+variable+")") {
			t.Errorf("--%s is not set by %s", flag, variable)
		}
		if row := "| `--" + flag + "` | `" + variable + "` | " + numericDefault; !strings.Contains(manual, row) {
			t.Errorf("the manual lacks the row %s", row)
		}
		rows--
	}
	if rows > 0 {
		t.Errorf("the manual has %d rows for flags that do not exist", rows)
	}
}
