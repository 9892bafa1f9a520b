//go:build !race

package main

// memoryCap is a shell command that limits a child to 1 GB of data.
const memoryCap = "ulimit -d 1048576; "
