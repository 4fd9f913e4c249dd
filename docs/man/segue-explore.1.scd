segue-explore(1)

# NAME

segue-explore - look for an order of events in which Segue breaks a promise

# SYNOPSIS

*segue-explore* [*--bug* _NAME_]... [*--depth* _N_] [*--random* _STEPS_] [*--seed*
_N_] [*--seconds* _N_] [*--out* _FILE_]

*segue-explore* [*--bug* _NAME_]... *--play* _NAME_|_FILE_

*segue-explore --list*

# DESCRIPTION

*segue-explore* runs the compositor's own core with simulated clients and a
simulated clock, so it needs no display. A move is one thing that a client, the
user or the clock can do: open, draw, finish, swipe, lock, deliver one message,
reach the next deadline. At most five windows are open at once. The promises
are checked after every move.

When one breaks, the moves are shrunk to a short scenario, which is printed with
the explanation. *seguectl play* plays that scenario with real clients.

With neither *--depth* nor *--random*, it tries every order of 3 moves and then
makes 500,000 random ones, and stops after 25 s. With *--seconds* alone, the
random moves go on for that long. With both sizes, the depth comes first.

It does not run the wlroots side, and a search covers only the orders that it
tried.

# OPTIONS

*--bug* _NAME_
	Take a safeguard out, as in *segue*(1). It may be repeated.

*--depth* _N_
	Try every order of up to _N_ moves, skipping states already seen. Each level
	costs more than ten times the last.

*--random* _STEPS_
	Make this many random moves, in walks of 6 to 80 from a fresh start.

*--seed* _N_
	The seed of the random moves; the default is 1. The same seed gives the same
	moves.

*--seconds* _N_
	Stop searching after this long.

*--out* _FILE_
	If a promise breaks, write the scenario there too.

*--play* _NAME_|_FILE_
	Play a scenario in the simulator instead of searching.

*--list*
	Print the names of the shipped scenarios.

*--verbose*
	Print each move. With *--play*, print the timeline.

*-h*, *--help*, *--version*
	Print the usage or the version.

# EXIT STATUS

0 if every promise held, or the scenario passed. 1 if a promise broke, or the
scenario failed or could not be read. 2 on wrong usage.

# EXAMPLE

```
segue-explore --bug stale-finish --out found.scenario
segue-explore --bug stale-finish --play found.scenario --verbose
```

# SEE ALSO

*segue*(1), *seguectl*(1), and _docs/scenarios.md_ for the format.
