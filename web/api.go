package web

import (
	"errors"
	"net/http"

	"strongadversary/internal/report"
	"strongadversary/internal/resolve"
	"strongadversary/internal/routes"
)

// badInput marks an error of the request, as opposed to one of the solver.
type badInput struct{ error }

// api serves a JSON answer about the request's link.
func (a *App) api(answer func(*http.Request, resolve.Game) (any, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		g, err := routes.AskedGame(r)
		if err != nil {
			routes.WriteError(w, http.StatusBadRequest, err)
			return
		}
		value, err := answer(r, g)
		if _, bad := errors.AsType[badInput](err); bad {
			routes.WriteError(w, http.StatusBadRequest, err)
		} else if err != nil {
			routes.WriteError(w, routes.SolverStatus(err), err)
		} else {
			routes.WriteJSON(w, http.StatusOK, value)
		}
	}
}

func (a *App) replay(r *http.Request, g resolve.Game) (any, error) {
	return report.NewReplay(r.Context(), g.Scenario, a.oracle)
}

func (a *App) odds(r *http.Request, g resolve.Game) (any, error) {
	odds, err := a.oracle.Odds(r.Context(), g.Run().StateAt(g.At), g.Target)
	if err != nil {
		return nil, err
	}
	return report.NewOdds(g.Scenario, odds), nil
}

func (a *App) check(r *http.Request, g resolve.Game) (any, error) {
	rounds, err := resolve.Rounds(g.Param("rounds"))
	if err != nil {
		return nil, badInput{err}
	}
	return report.NewCheck(g.Scenario, rounds, a.oracle.Check(r.Context(), g.Run().StateAt(g.At), rounds, nil)), nil
}

func (a *App) prove(r *http.Request, g resolve.Game) (any, error) {
	return report.NewProof(g.Scenario, a.oracle.Prove(r.Context(), g.Run().StateAt(g.At), nil)), nil
}
