<?xml version="1.0" encoding="UTF-8"?>
<protocol name="segue_home_v1">
  <copyright>
    Copyright 2026 The Segue authors
    SPDX-License-Identifier: MIT
  </copyright>

  <description summary="the launcher's side of the shell">
    Only a client that the compositor started as a launcher sees this global.
    If there are several, the one that bound it last is the launcher.

    Rectangles are in the surface coordinates of a home toplevel. An empty
    rectangle means that there is no icon to animate from or to.
  </description>

  <interface name="segue_home_v1" version="1">
    <description summary="home screens, launches and the end of recents"/>

    <enum name="error">
      <entry name="already_constructed" value="0" summary="the toplevel was already committed"/>
      <entry name="invalid_command" value="1"
        summary="the command is empty or does not end in a NUL"/>
      <entry name="invalid_flags" value="2" summary="unknown launch flags"/>
      <entry name="invalid_rectangle" value="3" summary="a negative or absurd rectangle"/>
    </enum>

    <enum name="launch_flags" bitfield="true">
      <entry name="terminal" value="1" summary="run the command in the user's terminal"/>
      <entry name="new_instance" value="2" summary="run it even if the app has a task"/>
    </enum>

    <enum name="destination">
      <entry name="home" value="0"/>
      <entry name="app" value="1"/>
    </enum>

    <request name="destroy" type="destructor">
      <description summary="stop being the launcher">Home toplevels keep their role.</description>
    </request>

    <request name="set_home">
      <description summary="make a toplevel the home screen of an output">
        This must come before the toplevel's initial commit. The toplevel
        becomes the top activity of the output's home task, and the wallpaper
        shows through it. It is closed when the output goes away.
      </description>
      <arg name="toplevel" type="object" interface="xdg_toplevel"/>
      <arg name="output" type="object" interface="wl_output"/>
    </request>

    <request name="launch">
      <description summary="open an app from its icon">
        If the app has a task, that task comes to the front. Otherwise the
        compositor runs the command, with no shell in between, and shows a
        splash until the app draws. It tells the user if the launch fails.
      </description>
      <arg name="app_id" type="string" summary="the desktop entry's id, without .desktop"/>
      <arg name="name" type="string" summary="shown on the splash"/>
      <arg name="command" type="array" summary="the arguments, each ending in a NUL"/>
      <arg name="directory" type="string" allow-null="true" summary="working directory"/>
      <arg name="flags" type="uint" enum="launch_flags"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </request>

    <request name="finish_recents">
      <description summary="the last word on a recents transition">
        Answers recents_ending. The transition keeps playing until this
        request comes, or a watchdog gives up on it after 250 ms. When the
        destination is home, the app closes into the rectangle. An answer with
        an old serial is ignored, since the user may have caught the card.
      </description>
      <arg name="serial" type="uint"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </request>

    <event name="recents_ending">
      <description summary="the user has chosen where recents ends"/>
      <arg name="serial" type="uint"/>
      <arg name="destination" type="uint" enum="destination"/>
      <arg name="app_id" type="string" summary="the app on the leading card, or empty"/>
    </event>

    <event name="reset">
      <description summary="Home or Back was pressed on the home screen">
        The launcher should return to its first view.
      </description>
    </event>
  </interface>
</protocol>
