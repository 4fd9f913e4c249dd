segue-home(1)

# NAME

segue-home - Segue's home screen and wallpaper

# SYNOPSIS

*segue-home* [*--wallpaper* default|none|#RRGGBB|_FILE_]

# DESCRIPTION

*segue-home* shows a clock, a search field and the installed apps on every
output. *segue*(1) starts it as its launcher.

Started in any other way, it is an ordinary window that runs apps itself.
Terminal apps then run in *$TERMINAL*, or in foot.

# OPTIONS

*--wallpaper* default|none|#RRGGBB|_FILE_
	The built-in picture, no wallpaper, a colour, or a PNG or SVG file scaled to
	cover the output. Use *none* with another wallpaper program. A file that
	cannot be drawn is reported, and the built-in picture is shown. Text turns
	dark over a light colour or file.

*-h*, *--help*
	Show the options.

*--version*
	Show the version.

# KEYS

[[ *Key*
:[ *Action*
|  Text
:  Search, and select the best match
|  Enter
:  Open the selected app, or return to its task
|  Shift+Enter
:  Open a new instance
|  Arrows, Tab, Shift+Tab
:  Move the selection
|  Page Up, Page Down, Home, End
:  Move it by a page, or to an end
|  Backspace, Ctrl+Backspace
:  Erase a character or a word
|  Escape, Ctrl+U
:  Clear the search and scroll to the top

A click or a tap opens an app. The wheel or a drag scrolls. The search is
cleared after a launch, when the home screen is hidden, and when Home or Back
is pressed on it.

A click or a tap on the search field raises the on-screen keyboard, if there is
one, and lets an input method type there.

# SEARCH

Case and accents are ignored. Matches rank in this order:

. The whole name
. The start of the name
. The start of a word in the name
. Any part of the name
. The start of a word in the generic name, the keywords or the id
. Every word of the search, anywhere in those

# APPS

Apps come from the desktop entries in the _applications_ folders of
*$XDG_DATA_HOME* and *$XDG_DATA_DIRS*. The grid follows changes to those
folders.

An entry is left out if it has *NoDisplay* or *Hidden*, if *OnlyShowIn* or
*NotShowIn* excludes *$XDG_CURRENT_DESKTOP*, or if its *TryExec* program is
missing. So is one with no *Exec*, with a command of about 4 KB or more, or with
a one-letter id, which libsfdo 0.1.3 skips.
*Terminal* and *Path* are honoured. Names follow *$LC_ALL*, *$LC_MESSAGES* or
*$LANG*.

Icons are PNG or SVG files from the theme that *gtk-icon-theme-name* names in
_$XDG_CONFIG_HOME/gtk-3.0/settings.ini_, or else from Adwaita. An app without
one gets a tile with its initial.

# EXIT STATUS

0 on SIGTERM, SIGINT or SIGHUP, or when the compositor exits; 1 on failure; 2 on
wrong usage.

# SEE ALSO

*segue*(1), *seguectl*(1), *segue-demo*(1)
