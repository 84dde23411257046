package server

import "testing"

func TestACodeIsTakenFromAnyKeyboardOrLink(t *testing.T) {
	for _, typed := range []string{
		"ＡＣＦＨ　２３４６", "ａｃｆｈー２３４６", "acfh ٢٣٤٦", "acfh۲۳۴۶", "\u200fACFH\u200b2346",
		"https://example.edu/adversary/r/ACFH2346", "192.0.2.7:8080/r/acfh-2346/", "Join at <https://example.edu/r/r/ACFH2346>. Now!",
		"https://example.edu/r/ACFH2346/present?in=01", "https://example.edu/join?code=acfh2346", "https://example.edu/play?in=01&room=ACFH2346",
		"https://scanner.example/?url=https%3A%2F%2Fexample.edu%2Fr%2FACFH2346&data=1", "ｅｘａｍｐｌｅ．ｅｄｕ／ｒ／ＡＣＦＨ２３４６",
	} {
		if code, valid := CleanCode(typed); !valid || code != "ACFH2346" {
			t.Errorf("%q is read as %q, %v", typed, code, valid)
		}
	}
	for _, typed := range []string{"https://example.edu/r/ACFH234", "https://example.edu/r/ACFH23467", "https://example.edu/play?in=01", "ＡＣＦＨ００００"} {
		if code, valid := CleanCode(typed); valid {
			t.Errorf("%q is read as %q", typed, code)
		}
	}
}
