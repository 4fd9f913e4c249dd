# SPDX-License-Identifier: MIT
"""A compositor that says only what a test tells it to, to one client on a socket pair."""
import os
import socket
import struct
import subprocess
from xml.etree import ElementTree

GLOBALS = [("wl_compositor", 6), ("wl_shm", 1), ("wl_seat", 5), ("wl_output", 3),
           ("xdg_wm_base", 6), ("segue_home_v1", 1), ("segue_activity_manager_v1", 1)]
POINTER_AND_TOUCH = 5


def padded(data):
    return struct.pack("I", len(data)) + data + bytes(-len(data) % 4)


class ScriptedCompositor:
    def __init__(self, command, protocol_files, environment):
        self.interfaces = {interface.get("name"): interface for path in protocol_files
                           for interface in ElementTree.parse(path).iter("interface")}
        self.objects = {1: "wl_display"}
        self.requests = []
        self.unread = b""
        self.socket, theirs = socket.socketpair()
        self.socket.settimeout(30)
        with theirs:
            self.client = subprocess.Popen(
                command, pass_fds=[theirs.fileno()], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                text=True,
                env={**os.environ, **environment, "WAYLAND_SOCKET": str(theirs.fileno())})

    def close(self):
        """Hangs up, and returns the client's exit status."""
        self.socket.close()
        self.client.communicate(timeout=30)
        return self.client.returncode

    def newest(self, interface):
        return [number for number, name in self.objects.items() if name == interface][-1]

    def encode(self, interface, event, *values):
        target = self.newest(interface)
        events = self.interfaces[interface].findall("event")
        opcode = [each.get("name") for each in events].index(event)
        body = b""
        for argument, value in zip(events[opcode].findall("arg"), values, strict=True):
            if argument.get("type") == "string":
                body += padded(value.encode() + b"\0")
            elif argument.get("type") == "array":
                body += padded(struct.pack(f"{len(value)}I", *value))
            else:
                body += struct.pack("i", value * 256 if argument.get("type") == "fixed" else value)
        return struct.pack("II", target, (8 + len(body)) << 16 | opcode) + body

    def send(self, *events):
        """Sends (interface, event, value...) tuples to the newest objects, in one write."""
        self.socket.sendall(b"".join(self.encode(*event) for event in events))

    def take(self, count):
        while len(self.unread) < count:
            data = self.socket.recv(4096)
            assert data, "the client hung up"
            self.unread += data
        taken, self.unread = self.unread[:count], self.unread[count:]
        return taken

    def take_value(self, kind):
        [value] = struct.unpack("i", self.take(4))
        if kind not in ("string", "array"):
            return value
        data = self.take(value + -value % 4)[:value]
        return data if kind == "array" else data[:-1].decode() if data else None

    def read_request(self):
        target, size_and_opcode = struct.unpack("II", self.take(8))
        interface = self.objects[target]
        request = self.interfaces[interface].findall("request")[size_and_opcode & 0xffff]
        values = {}
        for argument in request.findall("arg"):
            kind, created = argument.get("type"), argument.get("interface")
            if kind == "new_id" and not created:
                created = self.take_value("string")
                self.take_value("uint")
            if kind != "fd":
                values[argument.get("name")] = self.take_value(kind)
            if kind == "new_id":
                self.objects[values[argument.get("name")]] = created
                self.greet(created, request.get("name"))
        self.requests.append((f"{interface}.{request.get('name')}", values))

    def greet(self, interface, request):
        if interface == "wl_registry":
            self.send(*[(interface, "global", i + 1, *each) for i, each in enumerate(GLOBALS)])
        elif interface == "wl_output":
            self.send((interface, "done"))
        elif interface == "wl_seat":
            self.send((interface, "capabilities", POINTER_AND_TOUCH))
        elif request == "sync":
            self.send((interface, "done", 0))

    def expect(self, name):
        """Reads up to the next request of this name, and returns its arguments."""
        self.read_request()
        while self.requests[-1][0] != name:
            self.read_request()
        return self.requests[-1][1]

    def requests_after(self, *events):
        """The names of all the requests that the events bring about."""
        start = len(self.requests)
        self.send(*events, ("xdg_wm_base", "ping", 1))
        self.expect("xdg_wm_base.pong")
        # The client draws after the first pong, and before it reads the second ping.
        self.send(("xdg_wm_base", "ping", 2))
        self.expect("xdg_wm_base.pong")
        return [name for name, _ in self.requests[start:] if name != "xdg_wm_base.pong"]
