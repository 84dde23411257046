//go:build !js

package yield

func toEventLoop() {}
