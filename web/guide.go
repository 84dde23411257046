package web

import "github.com/go-chi/chi/v5"

func (a *App) guideRoutes(chi.Router) {}
