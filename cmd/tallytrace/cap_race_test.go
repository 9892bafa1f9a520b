//go:build race

package main

// The race detector maps far more memory than it uses.
const memoryCap = ""
