package web

import (
	"errors"
	"net/http"

	"strongadversary/internal/report"
	"strongadversary/sim/scenario"
)

// badInput marks an error of the request, as opposed to one of the solver.
type badInput struct{ error }

// api serves a JSON answer about the request's link.
func (a *App) api(answer func(*http.Request, scenario.Scenario) (any, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		s, err := report.Parse(pastedLink(r))
		if err != nil {
			writeError(w, http.StatusBadRequest, err)
			return
		}
		value, err := answer(r, s)
		if _, bad := errors.AsType[badInput](err); bad {
			writeError(w, http.StatusBadRequest, err)
		} else if err != nil {
			writeError(w, solverStatus(err), err)
		} else {
			writeJSON(w, http.StatusOK, value)
		}
	}
}

func (a *App) replay(r *http.Request, s scenario.Scenario) (any, error) {
	return report.NewReplay(r.Context(), s, a.oracle)
}

func (a *App) odds(r *http.Request, s scenario.Scenario) (any, error) {
	odds, err := a.oracle.Odds(r.Context(), s.Run().StateAt(s.At), s.Target)
	if err != nil {
		return nil, err
	}
	return report.NewOdds(s, odds), nil
}

func (a *App) check(r *http.Request, s scenario.Scenario) (any, error) {
	rounds, err := report.ParseRounds(scenario.Param(link(r), "rounds"))
	if err != nil {
		return nil, badInput{err}
	}
	return report.NewCheck(s, rounds, a.oracle.Check(r.Context(), s.Run().StateAt(s.At), rounds, nil)), nil
}
