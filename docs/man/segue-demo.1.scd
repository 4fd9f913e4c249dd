segue-demo(1)

# NAME

segue-demo - activities that show their lifecycle, and misbehave when told to

# SYNOPSIS

*segue-demo* [_OPTION_]...

# DESCRIPTION

Each window shows its name, lifecycle state, keyboard focus and typed text. Its
colour follows from its name, and its corners and centre are that plain colour.
A translucent activity is a card in a clear window.

Without *--control* it opens activity A, and exits with its last window. Under a
compositor without segue_activity_v1, the windows are ordinary toplevels.

[[ *Button*
:[ *Key*
:[ *Action*
|  Start next
:  Ctrl+N
:  Start an activity on top of this one
|  New task
:  Ctrl+T
:  Start one in a new task
|  Beside
:  Ctrl+B
:  Start one in the fragment beside this one
|  Translucent
:  Ctrl+L
:  Start a translucent one
|  Dialog
:  Ctrl+D
:  Open a dialog
|  Finish
:  Ctrl+W
:  Finish this window

# OPTIONS

*--name* _NAME_
	The name of the first activity. The default is A, or home for a launcher.

*--app-id* _ID_
	The app id of every window. The default is segue-demo.

*--draw-delay* _MS_
	Answer each configure this late.

*--never-ack*
	Start every activity with its acknowledgements held.

*--finish-after* _MS_
	Finish each window this long after it opens, except home and lock windows.

*--launcher*
	Open a home screen instead. Segue must have started it as a launcher.

*--never-finish-recents*
	Start with recents held.

*--control* _PATH_
	Connect to this Unix stream socket, or use standard input and output for
	*-*. It then opens nothing by itself, has no buttons or key repeat, and stays
	when no window is left.

*-h*, *--help*
	Show the options.

*--version*
	Show the version.

# COMMANDS

The controller sends one command a line. A name is one word, and is also the
window's title.

*open* _NAME_ [*plain*] [_FLAG_]...
	Open an activity in a new task. A *plain* window is an ordinary toplevel.
	The flags *translucent*, *no-display*, *no-animation* and *launch-behind* are
	the protocol's. *late* starts with draws held, and *silent* with
	acknowledgements held.

*start* _NAME_ *from* _SOURCE_ [*new-task*|*new-fragment*] [_FLAG_]...
	Start an activity, by default on top of _SOURCE_. If that has finished, it
	starts in a new task.

*dialog* _NAME_ *of* _PARENT_
	Open a plain 400x240 toplevel with a parent.

*home* _NAME_
	Become the launcher, and open an opaque home activity on the first output.

*finish* _NAME_
	Ask to finish an activity, or destroy a plain window.

*hold*|*release* *draws* _NAME_
	While held, the window neither acknowledges a configure nor commits.

*hold*|*release* *acks* _NAME_
	While held, the activity acknowledges no lifecycle state.

*hold*|*release* *recents*
	While held, the launcher does not answer recents_ending.

*draw* _NAME_, *ack* _NAME_
	Answer the latest configure, or the latest state, if one is owed.

*handle-back* _NAME_
	Count Back instead of being finished by it.

*lock*, *unlock*
	Lock the session, with a window named lock on each output, or unlock it.

*sync*
	Make roundtrips until one brings nothing new, and then report.

*detach*
	Keep running when the control connection ends.

*quit*
	Exit, as at the end of input.

*release* also answers what is owed. What is not held is answered at once,
states before configures, without waiting for a frame callback.

Finishing, holding or answering a finished window does nothing. Opening its name
again replaces it in the report.

# OUTPUT

It writes three kinds of JSON object, each on one line: a greeting, the answer
to *sync*, and an error for a bad command, which changes nothing.

```
{"event":"hello","pid":4120}
{"event":"sync","events":5,"locked":false,"windows":[
  {"name":"A","state":"resumed","focused":true,"enters":1,"leaves":0,
   "typed":"abc","backs":0,"width":1280,"height":720,"color":"#2563d9"}]}
{"event":"error","message":"there is no window named 'B'"}
```

*events*
	The configure, state, finished, keyboard and recents events so far.

*state*
	One of created, started, resumed, paused, stopped and finished. A plain
	window's state follows from activated and suspended.

*focused*, *enters*, *leaves*, *typed*
	These come from wl_keyboard events. Backspace erases typed text. A finished
	window is never focused.

*width*, *height*
	The size last drawn, or 0.

# EXIT STATUS

0 on success, 1 on failure, 2 on wrong usage.

# SEE ALSO

*segue*(1), *seguectl*(1), *segue-home*(1)
