package mark

import (
	"maps"
	"slices"
)

// questionColumns returns the columns of a form that asks for several links: those that most rows answer.
func questionColumns(rows [][]found) (columns []int) {
	answers, answering := map[int]int{}, 0
	for _, links := range rows {
		answering += min(len(links), 1)
		for i, f := range links {
			if i == 0 || links[i-1].column != f.column {
				answers[f.column]++
			}
		}
	}
	maps.DeleteFunc(answers, func(_, n int) bool { return 2*n <= answering })
	if len(answers) < 2 {
		return nil
	}
	return slices.Sorted(maps.Keys(answers))
}

// placed keeps each question's answer in its own place, so that skipping one
// shifts no marks. Other links fill the gaps in order. A gap that is left is nil.
func placed(links []found, questions []int) []*link {
	places := make([]*link, max(len(questions), 1))
	var others []*link
	for _, f := range links {
		if i := slices.Index(questions, f.column); i >= 0 && places[i] == nil {
			places[i] = f.link
		} else {
			others = append(others, f.link)
		}
	}
	for _, l := range others {
		if gap := slices.Index(places, nil); gap >= 0 {
			places[gap] = l
		} else {
			places = append(places, l)
		}
	}
	return places
}
