# SPDX-License-Identifier: MIT
"""What segue-home and segue-demo say on the wire. Arguments: the build folder, protocol files."""
import json
import pathlib
import sys
import tempfile
import unittest

from scripted_compositor import ScriptedCompositor

BUILD = pathlib.Path(sys.argv[1])
PROTOCOLS = sys.argv[2:]
BTN_LEFT = 0x110
RESUMED, PAUSED = 1, 2


def configure(serial):
    return ("xdg_toplevel", "configure", 1280, 720, []), ("xdg_surface", "configure", serial)


class ClientTest(unittest.TestCase):
    def start(self, program, *arguments, **environment):
        self.wire = ScriptedCompositor([BUILD / program, *arguments], PROTOCOLS, environment)
        self.addCleanup(lambda: self.assertEqual(self.wire.close(), 0))


class Home(ClientTest):
    def setUp(self):
        data = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        (data / "applications").mkdir()
        for i in range(10, 50):
            (data / f"applications/app{i}.desktop").write_text(
                f"[Desktop Entry]\nType=Application\nName=App {i}\nExec=run {i} %U\n"
                "Terminal=true\nPath=/srv\n")
        self.start("segue-home", XDG_DATA_HOME=str(data), XDG_DATA_DIRS=str(data / "none"))
        self.wire.expect("segue_home_v1.set_home")
        self.wire.expect("wl_surface.commit")
        self.wire.requests_after(*configure(1))
        self.surface = self.wire.newest("wl_surface")

    def icon(self, app_id):
        self.wire.send(("segue_home_v1", "recents_ending", 7, 0, app_id))
        answer = self.wire.expect("segue_home_v1.finish_recents")
        self.assertEqual(answer.pop("serial"), 7)
        return answer

    def touch_down(self, icon):
        return ("wl_touch", "down", 1, 0, self.surface, 0, icon["x"], icon["y"])

    def test_a_tap_launches_from_the_icon(self):
        icon = self.icon("app11")
        self.assertEqual(icon["width"], 64)
        self.wire.send(self.touch_down(icon), ("wl_touch", "up", 2, 0, 0))
        self.assertEqual(self.wire.expect("segue_home_v1.launch"), {
            "app_id": "app11", "name": "App 11", "command": b"run\x0011\x00",
            "directory": "/srv", "flags": 1, **icon})

    def test_a_cancelled_touch_launches_nothing(self):
        self.assertNotIn("segue_home_v1.launch", self.wire.requests_after(
            self.touch_down(self.icon("app11")), ("wl_touch", "cancel"),
            ("wl_touch", "up", 2, 0, 0)))

    def test_a_drag_scrolls_and_reset_returns(self):
        icon = self.icon("app22")
        self.wire.send(self.touch_down(icon),
                       ("wl_touch", "motion", 0, 0, icon["x"], icon["y"] - 90))
        self.assertEqual(self.icon("app22")["y"], icon["y"] - 90)
        self.assertNotIn("segue_home_v1.launch", self.wire.requests_after(
            ("wl_touch", "up", 2, 0, 0), ("segue_home_v1", "reset")))
        self.assertEqual(self.icon("app22"), icon)

    def test_the_wheel_brings_an_app_into_view_for_a_click(self):
        self.assertEqual(self.icon("app49")["width"], 0)
        self.wire.send(("wl_pointer", "enter", 1, self.surface, 5, 5),
                       ("wl_pointer", "axis", 0, 0, 5000))
        icon = self.icon("app49")
        self.wire.send(("wl_pointer", "motion", 0, icon["x"], icon["y"]),
                       ("wl_pointer", "button", 2, 0, BTN_LEFT, 1),
                       ("wl_pointer", "button", 3, 0, BTN_LEFT, 0))
        self.assertEqual(self.wire.expect("segue_home_v1.launch")["app_id"], "app49")

    def test_an_unknown_app_has_no_icon(self):
        self.assertEqual(self.icon("")["width"], 0)

    def test_a_configure_is_answered_with_no_frame_callback(self):
        self.assertIn("wl_surface.attach", self.wire.requests_after(*configure(2)))


class Demo(ClientTest):
    def setUp(self):
        self.start("segue-demo", "--control", "-")

    def command(self, *lines):
        """Returns the errors, once the lines have been carried out."""
        self.wire.client.stdin.write("\n".join([*lines, "sync\n"]))
        self.wire.client.stdin.flush()
        for _ in range(1 if self.wire.requests else 3):
            self.wire.expect("wl_display.sync")
        errors = []
        while (reply := json.loads(self.wire.client.stdout.readline()))["event"] != "sync":
            errors += [reply["message"]] if reply["event"] == "error" else []
        self.windows = {window["name"]: window for window in reply["windows"]}
        return errors

    def sent(self, name):
        return [values for request, values in self.wire.requests if request == name]

    def test_a_state_is_acknowledged_before_the_draw(self):
        self.command("open A")
        requests = self.wire.requests_after(
            *configure(1), ("segue_activity_v1", "state", 5, RESUMED))
        self.assertEqual(requests[:2], ["segue_activity_v1.ack_state", "xdg_surface.ack_configure"])
        self.assertEqual(requests[-1], "wl_surface.commit")
        self.command()
        self.assertEqual(self.windows["A"]["state"], "resumed")
        self.assertEqual(self.windows["A"]["width"], 1280)

    def test_what_is_held_is_answered_once_with_the_latest_serial(self):
        self.command("open A late silent")
        self.assertEqual([], self.wire.requests_after(
            *configure(1), *configure(2), ("segue_activity_v1", "state", 5, RESUMED),
            ("segue_activity_v1", "state", 6, PAUSED)))
        self.command("draw A", "draw A", "ack A", "release acks A")
        self.assertEqual(self.sent("xdg_surface.ack_configure"), [{"serial": 2}])
        self.assertEqual(self.sent("segue_activity_v1.ack_state"), [{"serial": 6}])

    def test_start_names_its_source_and_finished_destroys_the_window(self):
        self.command("open A", "start B from A new-fragment translucent", "finish B")
        first, second = self.sent("segue_activity_manager_v1.start_activity")
        self.assertEqual((second["source"], second["placement"], second["flags"]),
                         (first["id"], 2, 1))
        self.assertEqual(self.sent("xdg_toplevel.destroy"), [])
        self.assertIn("xdg_toplevel.destroy",
                      self.wire.requests_after(("segue_activity_v1", "finished")))
        self.command()
        self.assertEqual(self.windows["B"]["state"], "finished")

    def test_recents_is_finished_on_release(self):
        self.command("home home", "hold recents")
        self.assertEqual([], self.wire.requests_after(
            ("segue_home_v1", "recents_ending", 9, 0, "")))
        self.command("release recents")
        [answer] = self.sent("segue_home_v1.finish_recents")
        self.assertEqual(answer["serial"], 9)

    def test_a_bad_command_changes_nothing(self):
        bad = ["open", "open A", "open B sideways", "start B from C", "start B of A",
               "start B from A launch-behind", "hold draws", "unlock", "x" * 20000]
        self.assertEqual(len(self.command("open A", *bad)), len(bad))
        self.assertEqual(list(self.windows), ["A"])


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
