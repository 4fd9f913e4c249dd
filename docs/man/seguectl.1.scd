seguectl(1)

# NAME

seguectl - control and inspect a running Segue

# SYNOPSIS

*seguectl* _COMMAND_ [_ARGUMENT_]...

*seguectl* *--help*|*--version*

# DESCRIPTION

*seguectl* talks to the compositor that *WAYLAND_DISPLAY* names, or to
_wayland-0_. A command returns once it is accepted. To wait for its animation,
follow it with *wait-idle*.

_APP_ is a container id, or an app id for that app's most recent task. *dump*
shows both. Numbers have a decimal point in every locale.

# TASKS

*home*
	Go to the home screen.

*back*
	Close a dialog or finish an activity. At a task's root, send the task
	behind. In the overview, return to the app.

*recents*
	Open the overview.

*previous*
	Switch to the previous task.

*focus* _APP_
	Bring a task to the front.

*close* _APP_
	Ask a task to close. Home cannot be closed.

*launch* [*--over-lock*] *--* _COMMAND_...
	Start an app in the current folder, with the compositor's environment and
	no shell. A splash shows at once and stays until the app draws, or for 8 s.
	*--over-lock* lets the app show over the lock screen.

*spawn* [*--home*] [*--over-lock*] *--* _COMMAND_...
	Start a program with no splash. *--home* lets it act as the launcher.

*mode* _APP_ *fullscreen*|*split*|*freeform*
	Set a task's windowing mode. *split* pairs it with the next most recent task.

*divider* _APP_ _PERCENT_
	Move the divider of the split that holds _APP_.

*place* _APP_ _X_ _Y_ _WIDTH_ _HEIGHT_
	Move and resize a freeform task, in percent of the space that panels leave.

*move* _APP_ _OUTPUT_|*next*
	Move a task to another output.

# LOOKING

*dump* [*--json*]
	Print both trees, the focus and the unfinished transitions. See *DUMP*.

*why* [_APP_]
	Say why an app is or is not shown and focused. For a hidden layer it names
	the transaction that hid it. The default is the app in front.

*check*
	Check the promises now, and fail if one is broken. It also counts the
	breaches and ANRs since the start.

*events*
	Print what happens, one JSON object a line, until the compositor exits. It fails
	if it is cut off for falling behind. See *EVENTS*.

*timeline* [*--all*]
	Print the history, which is the last 4096 events, as text. Without *--all*,
	most events of windows and fragments are left out.

*history* [_SINCE_]
	Print the history as one JSON object. *events* holds those from number
	_SINCE_ on, and *next* is the number to ask for next time.

*trace* _FILE_
	Save the history as Trace Event JSON, which Perfetto opens. *-* is standard
	output.

*stats* [*--json*|*--reset*]
	Print frame counts and times, or set them to zero. See *STATS*.

*hud*
	Toggle an overlay that shows both trees.

# DRIVING

*wait-idle* [_SECONDS_]
	Return when nothing animates or waits. An open overview counts as idle.
	After _SECONDS_ (10), fail with an explanation.

*animations scale* _N_
	Make animations last _N_ times as long, from 0 (off) to 1000, until the next
	*reload*.

*animations* *pause*|*step* [_MS_]|*resume*
	Stop the core's clock, move it on by _MS_ (16) and leave it stopped, or let
	it run. The core's timeouts stop with it.

*messages* *hold*|*release*|*deliver shell*|*deliver wm*
	Hold the messages between the window manager and the shell, let them flow
	again, or deliver the oldest one that waits for that side.

*touch* *down* _X_ _Y_|*move* _X_ _Y_|*up* [_FINGER_]
	Touch the screen at a point in layout pixels, along the same path as a real
	finger. _FINGER_ is 0 (the default) to 9.

*touch cancel*
	Cancel every touch.

*type* _TEXT_
	Type into whatever has the keyboard, bypassing the bindings. If the layout
	lacks a character, nothing is typed.

*play* [*--keep*] [*--slow*] _NAME_|_FILE_
	Play a scenario with real clients, and fail if an expectation does.
	*segue-explore --list* names the shipped ones. *--keep* leaves the clients
	running. *--slow* prints each step and plays in slow motion.

# OUTPUTS AND THE SESSION

*output* [*list*]
	Print the outputs as a JSON array. Each has *name*, *display* (a container
	id), *powered*, *scale*, *transform*, *refresh_hz*, *mode_width* and
	*mode_height*, and *x*, *y*, *width* and *height* in layout pixels.

*output add* _WxH_, *output remove* _NAME_
	Add a headless or nested output and print its name, or remove one.

*output set* _NAME_ _KEY_ _VALUE_...
	Change an output. *mode*, *scale*, *transform* and *position* take the values
	in *segue*(5). *enabled* and *power* take *on* or *off*.

*reload*
	Read the configuration and the shaders again. If the configuration has an
	error, the old settings stay in force.

*quit*
	End the session.

# DUMP

*dump --json* prints one object. Fields may be added without a new *version*.

*version*
	1.

*time_ms*, *next_deadline_in_ms*
	The core's clock, and the time until it next has work, if it has any.

*idle*, *locked*
	Whether the core is idle, and whether the session is locked.

*recents*
	*idle*, *dragging*, *overview* or *ending*.

*focus*
	*requested* is the window that should have the keyboard and *actual* the one
	that has it, as container ids or null. *display* is the focused display.
	*waiting_keys* counts the key events that wait for a window.

*transitions*
	The unfinished ones. Each has *id*, *type*, *state*, *track* (null until it
	plays), *targets* (container ids), and the booleans *recents* and
	*keyguard_going_away*.

*containers*, *layers*
	The roots of the two trees. A node's *children* go from bottom to top.

*outputs*
	As *output* prints them.

## Containers

Each has *id*, *type*, *name*, *visible*, *visible_requested* and *bounds* (*x*,
*y*, *width*, *height*). The types are *root*, *display*, *task_display_area*,
*task_fragment*, *wallpaper*, *window_token*, and three with more fields:

*task*
	*app_id*, the boolean *home*, and *windowing_mode*.

*activity*
	*app_id*, *title*, *state*, *unknown_visibility*, and the booleans
	*client_visible*, *finishing*, *translucent* and *show_when_locked*.

*window*
	*app_id*, *title*, *draw_state*, and *starting*, which is true for a splash.

## Layers

Each has *container* (null for such layers as a leash), *role*, *shown*, *x*,
*y*, *scale*, *alpha*, *corner_radius*, and *crop* if it is cropped. *shown* is
the layer's own flag: it is on screen only if its ancestors are shown too.
*writers* names, for each property, the transaction that last wrote it.

# EVENTS

Every event has *event*, *time_ms*, and *text*, a sentence for people. Where
they apply it has *container*, *container_type*, *name*, *transition* and
*state*.

```
{"event":"lifecycle","time_ms":91.314,"container":8,
 "container_type":"activity","name":"A","state":"stopped",
 "text":"activity 8 \\"A\\" stopped"}
```

The kinds of event, and their states:

*container*
	added, removed.

*lifecycle*
	started, resumed, pausing, paused, stopped, destroyed.

*visible_requested*, *visible*
	visible, invisible. The second is the committed visibility.

*draw_state*
	no_surface, draw_pending, commit_draw_pending, ready_to_show, has_drawn.

*unknown_visibility*
	waiting_resume, waiting_relayout, waiting_visibility_update, known.

*transition*
	queued, collecting, waiting, timed_out, playing, aborted, animating, merged,
	forced, finished. It also has *track*, the boolean *recents*, and *type*:
	open, close, to_front, to_back, change, keyguard_occlude, keyguard_unocclude
	or sleep.

*target*
	A container that a transition reports. In place of a state it has *mode*:
	open, close, to_front, to_back or change.

*transaction*
	The phase of one that was applied, such as start or finish. *built_ms* is
	when it was built.

*layer*
	shown, hidden. *built_ms* is that of the transaction.

*focus_request*, *focus*
	The keyboard was requested for a window, or given to it. For nobody,
	*container* is null.

*keyguard*
	locked, unlocked, occluded, unoccluded.

*recents*
	dragging, overview, ending, cancelled, watchdog, ended_in_app, ended_at_home.

*anr*
	A key has waited 5 s with no focused window.

*promise_broken*
	The promise: agreement, focus, no_flash, home_at_the_bottom, locked or
	progress.

*launch_failed*
	A program did not start, or opened no window.

In the stream from *events*, the last three also have *report*, the full
explanation.

# STATS

*frames*
	Frames drawn on all outputs, since the start or *--reset*.

*painted_frames*, *scanned_out_frames*, *failed_frames*
	Of those, how many went through the painter, as a transition's do; how many
	were a client's buffer shown directly; and how many the output refused.

*frame_time_ms*, *frame_cpu_ms*
	*p50*, *p90*, *p99* and *max* of the time to draw and commit a frame, over
	the last 4096: by the wall clock, and on the processor in all threads.

*layers*, *scene_nodes*, *surfaces*
	How many exist now.

*snapshot_bytes*, *snapshot_cap_bytes*
	The memory in pictures of closing and resizing windows, and its limit.

*heap_bytes*
	The memory that the compositor has allocated and not freed.

# THE CONTROL SOCKET

It is the Unix stream socket _$XDG_RUNTIME_DIR/segue-$WAYLAND_DISPLAY.sock_. If
*WAYLAND_DISPLAY* is a path, it lies beside that socket. Only the user who runs
Segue may connect.

A request is one line of JSON. *command* holds the words of a command above, all
as strings. The optional *directory* is the folder for *launch* and *spawn*. Each
request gets one line in reply, in order.

```
{"command":["launch","--","foot"],"directory":"/tmp"}
{"ok":true,"result":{"pid":4120}}
{"command":["focus"]}
{"ok":false,"error":"usage: seguectl focus APP","usage":true}
```

*usage* is true if the request itself was wrong. *result* is the text or the JSON
that *seguectl* prints, or null. These differ:

*launch*, *spawn*
	An object with *pid*.

*check*
	*promise* and *detail*, which are null if all hold, *broken_count* and
	*anr_count*.

*animations*
	*scale* and *paused*, as they were before.

*hud*, *messages*
	Whether the overlay is now on, and whether a message was delivered.

*trace*
	The trace itself. The compositor ignores _FILE_.

*events*
	Null, and then one event a line.

*play*
	An error, since *seguectl* plays scenarios by means of the other commands.

A request has at most 256 KiB and 4096 words, and at most 128 clients are
connected at once. The next request is read only when the last reply has been
sent. A client that leaves 4 MiB of events unread is disconnected.

# EXIT STATUS

0 on success, 1 on failure, 2 on wrong usage.

# EXAMPLES

```
seguectl launch -- foot && seguectl wait-idle
seguectl why foot
seguectl events | grep '"event":"focus"'
```

Stop a transition part-way, and take its picture:

```
seguectl animations pause
seguectl home
seguectl animations step 100
grim part-way.png
seguectl animations resume
```

# SEE ALSO

*segue*(1), *segue*(5), *segue-explore*(1), and _docs/scenarios.md_ for the
scenario format.
