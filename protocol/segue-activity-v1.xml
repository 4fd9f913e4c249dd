<?xml version="1.0" encoding="UTF-8"?>
<protocol name="segue_activity_v1">
  <copyright>
    Copyright 2026 The Segue authors
    SPDX-License-Identifier: MIT
  </copyright>

  <description summary="toplevels as activities with an acknowledged lifecycle">
    Every xdg_toplevel is an activity in a task. Without this protocol the
    compositor decides for the client: one task for each toplevel, and a
    lifecycle that shows only in the activated and suspended states.

    With it, a client stacks several activities in a task, puts two side by
    side, and takes part in the lifecycle: the next activity is not resumed
    until the previous one has acknowledged its pause, and a transition does
    not play until the activities in it have drawn.

    Every wait has a timeout, so a slow client delays only its own appearance.
  </description>

  <interface name="segue_activity_manager_v1" version="1">
    <description summary="starts activities"/>

    <enum name="error">
      <entry name="already_constructed" value="0"
        summary="the toplevel was already committed, or already is an activity"/>
      <entry name="invalid_placement" value="1"
        summary="unknown placement, or one that needs a source and has none"/>
      <entry name="invalid_flags" value="2" summary="unknown or contradictory flags"/>
      <entry name="invalid_toplevel" value="3"
        summary="a toplevel with no_display, or none without it"/>
      <entry name="too_many" value="4" summary="the client has too many activities"/>
    </enum>

    <enum name="placement">
      <entry name="new_task" value="0" summary="at the root of a new task"/>
      <entry name="same_task" value="1" summary="on top of the source's fragment"/>
      <entry name="new_fragment" value="2"
        summary="in the source's task, in the fragment beside the source's"/>
    </enum>

    <enum name="flags" bitfield="true">
      <entry name="translucent" value="1" summary="what lies behind stays visible"/>
      <entry name="no_display" value="2" summary="it has no window and is never resumed"/>
      <entry name="no_animation" value="4" summary="it opens and closes with a cut"/>
      <entry name="launch_behind" value="8"
        summary="its new task opens behind the current one; it draws once and is stopped"/>
    </enum>

    <request name="destroy" type="destructor">
      <description summary="destroy the manager">Activities are not affected.</description>
    </request>

    <request name="start_activity">
      <description summary="make a toplevel an activity">
        This must come before the toplevel's initial commit. The activity
        starts with that commit, or at once if it has the no_display flag.

        If the source has not started yet, or has finished by then, the
        activity starts in a new task. Starting an activity in a task that is
        not in front does not bring that task to the front.

        launch_behind is valid only with new_task.
      </description>
      <arg name="id" type="new_id" interface="segue_activity_v1"/>
      <arg name="toplevel" type="object" interface="xdg_toplevel" allow-null="true"/>
      <arg name="source" type="object" interface="segue_activity_v1" allow-null="true"/>
      <arg name="placement" type="uint" enum="placement"/>
      <arg name="flags" type="uint" enum="flags"/>
    </request>
  </interface>

  <interface name="segue_activity_v1" version="1">
    <description summary="one screen of an app">
      An activity that becomes visible gets the started state and an
      xdg_surface.configure. It has drawn once it acknowledges that configure
      and commits with a buffer. The compositor waits 5 s for a first picture,
      and 1 s for a later one before it shows the old picture.

      Unmapping or destroying the toplevel finishes the activity.
    </description>

    <enum name="error">
      <entry name="invalid_serial" value="0" summary="no state event had this serial"/>
    </enum>

    <enum name="state">
      <entry name="started" value="0" summary="about to be visible: draw now"/>
      <entry name="resumed" value="1" summary="in front, and about to get the keyboard"/>
      <entry name="paused" value="2" summary="no longer in front, perhaps still visible"/>
      <entry name="stopped" value="3" summary="not visible"/>
    </enum>

    <request name="destroy" type="destructor">
      <description summary="destroy the activity">It finishes if it has not yet.</description>
    </request>

    <request name="ack_state">
      <description summary="the state has been handled">
        Acknowledges this state event and all before it. The compositor waits
        500 ms for a pause to be acknowledged, less if the user asked for home
        or recents, and not at all to lock the screen. An activity that starts
        over the lock screen is not shown until it has acknowledged its
        resume, or 5 s have passed.
      </description>
      <arg name="serial" type="uint"/>
    </request>

    <request name="finish">
      <description summary="close the activity">
        The activity is paused and closed with a transition, and then gets the
        finished event. A second request is ignored.
      </description>
    </request>

    <request name="set_handles_back">
      <description summary="take over the Back action">
        By default Back finishes the activity, or sends its task behind if it
        is the task's root. While this is set, it gets the back event instead.
      </description>
      <arg name="handles_back" type="uint" summary="0 or 1"/>
    </request>

    <event name="state">
      <description summary="the lifecycle state changed"/>
      <arg name="serial" type="uint"/>
      <arg name="state" type="uint" enum="state"/>
    </event>

    <event name="back">
      <description summary="the user asked to go back"/>
    </event>

    <event name="finished">
      <description summary="the activity is over">
        No event follows, and the toplevel is never shown again. The client
        should destroy both objects.
      </description>
    </event>
  </interface>
</protocol>
