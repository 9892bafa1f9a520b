package model

import "slices"

// ReproduceNote explains the placeholders in a report's commands.
const ReproduceNote = "EVIDENCE is a folder of the inputs above. CASE and OUTPUT are paths of your choosing."

// Reproduction is the commands that give this rendering again.
func (r *Report) Reproduction() []string {
	commands := slices.Clone(r.Commands)
	if r.All {
		commands[len(commands)-1] += " --all"
	}
	return commands
}

// SayMaking says what made the report, and what a short one leaves out.
func (r *Report) SayMaking() string {
	said := "Made by " + r.Generator + ". " + ReproduceNote
	if !r.All {
		said += " This is the short form. With --all it prints every finding with its evidence, every precinct and " +
			"contest, and each file's SHA-256."
	}
	return said
}
