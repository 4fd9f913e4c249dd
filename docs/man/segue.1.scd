segue(1)

# NAME

segue - a Wayland compositor that runs Android's Shell Transitions model

# SYNOPSIS

*segue* [_OPTION_]... [*--* _COMMAND_...]

# DESCRIPTION

Segue gives ordinary Wayland apps a home screen, recents and gestures. Each app
becomes an activity in a task, and each change between tasks is a transition.

It keeps two trees. The container tree says what should be so, and the layer
tree says what is on screen. Drawing, hit testing and keyboard focus read the
layer tree alone. *seguectl*(1) shows both, and explains any difference.

On a Wayland or X11 desktop Segue opens a window. On a console it takes the
seat, which needs logind or seatd. With *WLR_BACKENDS=headless* it needs no
screen. It takes the first free _wayland-N_ socket and prints its name.

_COMMAND_ is launched, with no shell, once the compositor runs. Segue carries on
when it ends.

The log is standard error. The output of the programs that Segue starts goes
there too. Those programs are looked for beside *segue*, and then on *PATH*.

# OPTIONS

*--config* _FILE_
	Read _FILE_, which must exist, instead of the usual configuration.

*--size* _WxH_
	The size of a headless or nested output.

*--no-home*
	Start no launcher.

*--bug* _NAME_
	Take one safeguard out; see *BUG SWITCHES*. It may be repeated.

*--play* _SCENARIO_
	Start no launcher, and run *seguectl play --keep --slow* _SCENARIO_. Its
	report goes to standard error, and Segue runs on.

*--print-config*
	Check the configuration, print every effective value and exit.

*-v*, *--verbose*
	Log more. Given twice, log every event.

*-h*, *--help*, *--version*
	Print the usage or the version.

# KEYS

*Mod* is Super, or Alt when Segue runs in a window. *segue*(5) lists every
binding and how to change it.

[[ *Keys*
:[ *Action*
|  Mod+Return
:  Start the terminal
|  Mod+h
:  Go home
|  Mod+BackSpace
:  Go back
|  Mod+r
:  Open the overview
|  Mod+Tab
:  Switch to the previous task
|  Mod+q
:  Ask the app to close
|  Mod+Shift+e
:  Exit

# GESTURES

Swipe up from the bar at the bottom to go home, or swipe up and hold for the
overview. Swipe along the bar to switch to the previous task. Swipe in from
either side to go back.

# BUG SWITCHES

A switch removes a safeguard that Android lacks, and the fault then arises from
the order of events. *seguectl play* _NAME_ plays that order: it passes by
default, and fails under *--bug* _NAME_.

*stale-finish*
	Layer visibility is not recomputed after a transition finishes. A finish
	transaction that was built earlier can then hide the resumed activity,
	which has no picture and no keyboard.

*covered-finish*
	The next activity is not kept requested visible while recents covers its
	task. An activity that finishes there gets a transition that reports the
	whole task as going to the back. With *stale-finish*, that hides the task.

*endless-recents*
	No watchdog finishes recents for a launcher that does not. After a swipe
	home, the app goes on covering it.

*early-relayout*
	A relayout that comes before resume is forgotten. An app launched over the
	lock screen then appears only at the 5 s sync timeout.

# ENVIRONMENT

*WLR_BACKENDS*
	*headless*, *wayland*, *x11* or *drm,libinput*, to overrule the choice.

*WLR_RENDERER*
	*pixman*, *gles2* or *vulkan*. With no usable GPU, Segue draws on the CPU.

*XDG_RUNTIME_DIR*
	The folder for the sockets. If it is unset or not writable, Segue uses
	_/tmp/segue-runtime-UID_ and says so.

*XDG_CONFIG_HOME*
	Where the configuration is; the default is _~/.config_.

For the programs that it starts, Segue sets *WAYLAND_DISPLAY*,
*XDG_SESSION_TYPE=wayland* and *XDG_CURRENT_DESKTOP=Segue:wlroots*, and adds its
own folder to *PATH*. *DISPLAY* names Xwayland, or is unset without it.

# FILES

_$XDG_CONFIG_HOME/segue/config.ini_
	The configuration; see *segue*(5).

_$XDG_RUNTIME_DIR/segue-$WAYLAND_DISPLAY.sock_
	The control socket; see *seguectl*(1).

_PREFIX/share/segue_
	A commented _config.ini_ to copy, the scenarios, the transition shaders and
	the XML of Segue's own protocols.

_PREFIX/share/doc/segue_
	The rest of the manual.

# EXIT STATUS

0 after *seguectl quit*, the quit binding, SIGINT, SIGTERM or SIGHUP. 1 if the
configuration has an error or the compositor cannot start. 2 on wrong usage.

# EXAMPLE

Run without a screen, and see an app lose its keyboard:

```
WLR_BACKENDS=headless segue --bug stale-finish &
WAYLAND_DISPLAY=wayland-0 seguectl play stale-finish
```

# SEE ALSO

*segue*(5), *seguectl*(1), *segue-home*(1), *segue-demo*(1), *segue-explore*(1),
*segue-shader*(1)
