// Package severaltest holds only tests: of what a case makes of several files of one kind.
package severaltest
