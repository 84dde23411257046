package site

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// The list of a site's files marks its folder, and says what a later site may remove.
const (
	listName  = "site-files.txt"
	listTitle = "Strong Adversary wrote these files, and replaces them with each release:\n"
)

// CheckFolder refuses a folder that holds something other than a site. Hidden files, such as .git, do not count.
func CheckFolder(dir string) error {
	_, err := earlierFiles(dir)
	return err
}

func earlierFiles(dir string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	text, _ := os.ReadFile(filepath.Join(dir, listName)) // without it, the folder is no site
	if list, ours := strings.CutPrefix(strings.ReplaceAll(string(text), "\r", ""), listTitle); ours {
		return strings.Fields(list), nil
	}
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), ".") {
			return nil, fmt.Errorf("%s holds %s and is not an earlier site, so nothing was written; name a new or empty folder", dir, entry.Name())
		}
	}
	return nil, nil
}

// Write puts the site in a folder that passes [CheckFolder]. It removes what is left
// of an earlier site, and nothing else.
func (files Files) Write(dir string) error {
	earlier, err := earlierFiles(dir)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return err
	}
	defer root.Close()
	list := func(names []string) error {
		return root.WriteFile(listName, []byte(listTitle+strings.Join(names, "\n")+"\n"), 0o644)
	}
	names := slices.Sorted(maps.Keys(files))
	if err := list(slices.Concat(earlier, names)); err != nil { // so that a run cut short can be repeated
		return err
	}
	for _, name := range names {
		if err := errors.Join(root.MkdirAll(path.Dir(name), 0o755), root.WriteFile(name, files[name], 0o644)); err != nil {
			return err
		}
	}
	for _, name := range earlier {
		if _, kept := files[name]; !kept {
			for name != "." && root.Remove(name) == nil { // and its folders, while they are empty
				name = path.Dir(name)
			}
		}
	}
	return list(names)
}
