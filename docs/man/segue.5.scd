segue(5)

# NAME

segue - configuration file of the Segue compositor

# DESCRIPTION

Segue reads _$XDG_CONFIG_HOME/segue/config.ini_, or _~/.config/segue/config.ini_,
or the file named with *--config*. Only a named file has to exist.

*segue --print-config* checks the file and prints every effective value, in a
form that loads again. *seguectl reload* applies changes. A file with errors is
refused whole, and each error is given as _FILE_:_LINE_: _cause_.

# SYNTAX

The file is INI: *[section]* lines, _key_ *=* _value_ lines, and comment lines
that start with *#* or *;*. Lines may be indented and of any length; none
continues on the next. A section may appear more than once, but setting a key
twice is an error, except for *run*.

Letter case does not matter in sections, keys and keywords, and *\_* may stand
for *-*. Output names, app ids, shader parameters, paths and commands keep their
case. The encoding is UTF-8, UTF-16 or UTF-32, with any line ends; comments in a
UTF-8 file may hold other bytes. A no-break space counts as a space. The locale
has no effect.

A value may be in quotes. A *#* or *;* after a blank starts a comment. In paths
and shader parameters it needs a blank after it too.

_boolean_
	*true* or *false*; also *yes*, *no*, *on*, *off*, *1* and *0*.

_number_
	With a decimal point or comma. Whole numbers take no thousands separator.

_path_
	A leading *~/* is the home folder. A relative path starts from the folder
	of the configuration file.

_command_
	Split into words by the shell's rules for quotes and backslashes, and run
	with no shell: variables and wildcards stay as they are, and only a
	leading *~/* in a word is expanded. A *#* that stands alone starts a
	comment. A lone *;*, *&*, *|* or redirection is an error: quote it to pass
	it on, or use *sh -c '...'*.

A file holds at most 1 MiB and 4096 keys and sections. Reading stops after 200
errors.

# GENERAL

In *[general]*. Here and below, the default is in parentheses.

*version* = _number_ (1)
	The version of the file's format. A higher one than Segue knows is refused.

*home* = _command_|none (segue-home)
	The home screen.

*terminal* = _command_|none (foot)
	What the *terminal* action starts.

*locker* = _command_|none (swaylock)
	What the *lock* action starts.

*wallpaper* = default|none|#_RRGGBB_|_path_ (default)
	The built-in wallpaper, none, a colour or an image.

*windowing-mode* = fullscreen|freeform (fullscreen)
	How new tasks open.

*modifier* = auto|super|alt (auto)
	The key that *Mod* stands for in bindings. *auto* is Super, or Alt when
	Segue runs in a window.

*xwayland* = _boolean_ (true)
	Whether X11 apps can run.

*on-screen-keyboard* = _command_|none (none)
	An on-screen keyboard to start, such as *squeekboard*.

*keyboard-over-lock* = _boolean_ (false)
	Whether the on-screen keyboard may rise over the lock screen.

# AUTOSTART

In *[autostart]*.

*run* = _command_
	A program to start with Segue. Repeat the key for more.

# INPUT

## [keyboard]

*layout*, *variant*, *model*, *options*, *rules* = _names_
	XKB names, as in *xkeyboard-config*(7), with commas between several. An
	empty one is taken from *XKB_DEFAULT_LAYOUT* and its like, and otherwise
	from xkbcommon; the default layout is *us*. Names that give no keymap, and
	unknown options, are errors.

*repeat-rate* = 0 to 1000 (25)
	Repeats a second; 0 is off.

*repeat-delay* = 1 to 10000 (600)
	Milliseconds before the first repeat.

## [pointer]

*speed* = -1 to 1 (0)
	libinput's acceleration, from slowest to fastest.

*natural-scroll* = _boolean_ (false)
	Reverses the wheel.

*left-handed* = _boolean_ (false)
	Swaps the left and right buttons.

*cursor-theme* = _name_ (empty)
	An Xcursor theme. Empty is the system's.

*cursor-size* = 8 to 256 (24)
	In layout pixels.

## [touchpad]

*tap* = _boolean_ (true)
	A tap is a click.

*natural-scroll* = _boolean_ (true)
	Content follows the fingers.

*speed* = -1 to 1 (0)
	As for the pointer.

*disable-while-typing* = _boolean_ (true)
	Ignores the touchpad during typing.

## [touch]

*output* = _name_ (empty)
	The output that touchscreens are mapped to. Empty is automatic.

## [gestures]

*bar* = _boolean_ (true)
	The gesture bar at the bottom, for home and recents.

*back-edges* = _boolean_ (true)
	A swipe in from either side goes back.

# ANIMATIONS

## [animation]

*scale* = 0 to 100 (1)
	Multiplies every duration; 0 turns animations off.

## [animation.KIND]

[[ *KIND*
:[ *Plays when*
|  activity-open, activity-close
:  an activity opens or closes within a task
|  task-open, task-close
:  a task opens or closes
|  task-switch
:  another task comes to the front
|  dialog-open, dialog-close
:  a dialog opens or closes
|  from-home, to-home
:  a task covers or uncovers home
|  change
:  bounds, windowing mode or output change
|  unlock
:  the lock screen goes away
|  occlude, unocclude
:  an app covers or uncovers the lock screen

*duration* = default|0 to 3000 (default)
	In whole milliseconds.

*curve* = _curve_ (default)
	*default*, *emphasized* (Android's), *spring*, or one of CSS's: *linear*,
	*ease*, *ease-in*, *ease-out*, *ease-in-out* and *cubic-bezier(*_x1_, _y1_,
	_x2_, _y2_*)*, with x from 0 to 1 and y from -10 to 10.

*shader* = none|_name_|_path_ (none)
	A shader in the GL Transitions format: one that Segue ships, or a file.

*param.*_NAME_ = _value_
	Sets the shader's uniform _NAME_ to a GLSL literal or constructor. For a
	*sampler2D*, the value is the path of a PNG.

# OUTPUTS

In *[output.*_NAME_*]*, where \* in the name matches any text. Sections combine
key by key: first *[output.\*]*, then other patterns in the file's order, then
the exact name.

*enabled* = _boolean_ (true)
	Whether the output is used.

*mode* = preferred|_WxH_|_WxH@HZ_ (preferred)
	Such as *2560x1440@59.951*. Each side is at most 16384.

*scale* = 0.25 to 8 (1)
	Output pixels to a layout pixel.

*transform* = _transform_ (normal)
	*normal*, *90*, *180*, *270*, *flipped*, *flipped-90*, *flipped-180* or
	*flipped-270*. Turns are counter-clockwise, as in the Wayland protocol.

*position* = auto|_X_,_Y_ (auto)
	The top left corner, in layout pixels.

# APPS

In *[app.*_APP_ID_*]*. Patterns match and combine as they do for outputs.
*seguectl dump* shows app ids.

*windowing-mode* = default|fullscreen|freeform (default)
	How the app's tasks open; *default* follows *[general]*.

*draw-while-hidden* = _boolean_ (false)
	The app keeps drawing while it cannot be seen.

*always-on-top* = _boolean_ (false)
	The app's tasks stay above others.

*no-animation* = _boolean_ (false)
	The app opens and closes with no animation.

# BINDINGS

In *[bindings]*, each line is _chord_ *=* _action_. A chord is any of *Mod*,
*Super*, *Ctrl*, *Alt* and *Shift*, and then an XKB keysym name, joined by *+*.
Case does not matter, so *Mod+H* is *Mod+h*: write *Shift* out. Write the keys
+, = and : as *plus*, *equal* and *colon*.

Bindings add to the defaults or replace them. Where two name the same keys, such
as *Mod+h* and *Super+h*, the later one holds.

[[ *Action*
:[ *Default*
:[ *Effect*
|  home
:  Mod+h, XF86HomePage
:  Go home
|  back
:  Mod+BackSpace, Mod+Escape, XF86Back
:  Go back
|  recents
:  Mod+r
:  Open the overview
|  previous-task
:  Mod+Tab
:  Switch to the previous task
|  close
:  Mod+q
:  Ask the app to close
|  terminal
:  Mod+Return
:  Start the terminal
|  lock
:  Mod+l
:  Start the locker
|  split
:  Mod+s
:  Split the screen
|  freeform
:  Mod+f
:  Toggle freeform
|  fullscreen
:  -
:  Make the task full screen
|  next-output
:  Mod+o
:  Move the task to the next output
|  hud
:  Mod+F12
:  Toggle the overlay
|  reload
:  Mod+Shift+r
:  Read this file again
|  quit
:  Mod+Shift+e
:  Exit
|  run _command_
:  -
:  Start an app, as an announced launch
|  spawn _command_
:  -
:  Start a program unannounced
|  none
:  -
:  Leave the chord to apps

# EXAMPLE

```
[general]
wallpaper = ~/Pictures/dunes.png

[autostart]
run = waybar

[keyboard]
layout = us,de
options = grp:alt_space_toggle

[animation.task-switch]
duration = 250
curve = ease-out

[output.eDP-1]
scale = 1.5

[app.mpv]
draw-while-hidden = true

[bindings]
Mod+b = run firefox
Print = spawn grim
```

# SEE ALSO

*segue*(1), *seguectl*(1), *xkeyboard-config*(7)
