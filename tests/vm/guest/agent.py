# SPDX-License-Identifier: MIT
"""The guest's first process. It runs programs and opens sockets for the host, over a serial port.

Each line is a JSON object with the id of a job. Bytes travel as Latin-1 text.
"""
import glob
import json
import os
import socket
import subprocess
import threading
import time


class Agent:
    def __init__(self, port):
        self.replies = open(port, 'w', closefd=False)
        self.requests = open(port, closefd=False)
        self.lock = threading.Lock()
        self.inputs = {}
        self.processes = {}

    def reply(self, job, **fields):
        with self.lock:
            print(json.dumps({'id': job, **fields}), file=self.replies, flush=True)

    def forward(self, job, stream, name):
        while data := os.read(stream.fileno(), 65536):
            self.reply(job, **{name: data.decode('latin-1')})

    def follow(self, job, process):
        # A compositor's children keep its standard error open, so only the output is awaited.
        errors = threading.Thread(target=self.forward, args=(job, process.stderr, 'errors'))
        errors.start()
        self.forward(job, process.stdout, 'output')
        status = process.wait()
        errors.join(1)
        self.reply(job, status=status)

    def follow_socket(self, job, connection):
        try:
            self.forward(job, connection, 'output')
        finally:
            self.reply(job, status=0)

    def handle(self, job, request):
        if 'run' in request:
            process = subprocess.Popen(
                request['run'], env=request['env'], user=request['user'], group=request['user'],
                extra_groups=[], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                stderr=subprocess.PIPE, start_new_session=True)
            self.processes[job], self.inputs[job] = process, process.stdin
            threading.Thread(target=self.follow, args=(job, process)).start()
        elif 'connect' in request:
            connection = self.inputs[job] = socket.socket(socket.AF_UNIX)
            os.seteuid(request['user'])
            try:
                connection.connect(request['connect'])
            finally:
                os.seteuid(0)
            threading.Thread(target=self.follow_socket, args=(job, connection)).start()
        elif 'input' in request:
            os.write(self.inputs[job].fileno(), request['input'].encode())
        elif job in self.processes:
            self.processes[job].send_signal(request['signal'])

    def serve(self):
        self.reply(None)
        for line in self.requests:
            request = json.loads(line)
            try:
                self.handle(request['id'], request)
            except OSError as error:
                self.reply(request['id'], errors=f'{error}\n', status=127)


def find_port():
    while not (ports := glob.glob('/dev/vport*p1')):
        time.sleep(0.05)
    return os.open(ports[0], os.O_RDWR)


Agent(find_port()).serve()
