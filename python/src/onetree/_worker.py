"""One helper process, and the exchange of one request with it."""

import contextlib
import os
import subprocess
import threading
from collections import deque
from collections.abc import Callable, Mapping
from typing import Any, Protocol
from weakref import WeakSet

from ._errors import InputError, WorkerError, in_keywords
from ._runtime import command
from ._wire import decode, encode, payload_size

PROTOCOL = 1
# After Ctrl-C the worker has this long to stop. It is then killed, with the warm starts that it holds.
GRACE_SECONDS = 0.4
LARGEST_READ = 1 << 20

Listener = Callable[[dict[str, Any]], Mapping[str, Any] | None]


class Resident(Protocol):
    _worker: "Worker | None"
    _handle: int


class Worker:
    """`onetree serve`. The pool lends it to one thread at a time; only `interrupt` and `released` are for others."""

    def __init__(self) -> None:
        # With this set, Node parses certificates at every start, though the worker opens no connection.
        environment = {key: value for key, value in os.environ.items() if key != "NODE_EXTRA_CA_CERTS"}
        try:
            # In a session of its own, or on Windows in a group, Ctrl-C reaches only Python, which passes it on.
            self._process = subprocess.Popen(
                [*command(), "serve"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                bufsize=0,
                env=environment,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as error:
            raise WorkerError(f"the helper process could not be started: {error}") from error
        assert self._process.stdin and self._process.stdout
        self._input, self._output = self._process.stdin, self._process.stdout
        self._unread = bytearray()
        self._writing = threading.Lock()
        self._latest_id = 0
        self._is_open = True
        # The handles whose objects are gone. They travel with the next request.
        self.released: deque[int] = deque()
        # The results whose cuts and candidates it holds.
        self.residents: WeakSet[Resident] = WeakSet()

    def hand_over(self, heir: "Worker") -> None:
        """Moves its results to another worker. The caller has borrowed both."""
        residents = list(self.residents)
        if not residents:
            return
        packed = self.request({"op": "pack", "bounds": [each._handle for each in residents]})
        handles = heir.request({"op": "unpack", "packed": packed.tobytes()})
        for resident, handle in zip(residents, handles, strict=True):
            resident._worker, resident._handle = heir, handle
            heir.residents.add(resident)

    @property
    def is_alive(self) -> bool:
        return self._is_open and self._process.poll() is None

    def request(self, fields: Mapping[str, Any], listener: Listener | None = None) -> Any:
        """`listener` gets the messages on the way, and returns the answer to any that asks for one."""
        self._latest_id += 1
        release = [self.released.popleft() for _ in range(len(self.released))]
        try:
            data = encode({**fields, "id": self._latest_id, "release": release})
        except Exception:
            self.released.extend(release)
            raise
        try:
            self._write(data)
            reply = self._await_reply(listener)
        except BaseException:
            self._give_up()
            raise
        error = reply.get("error")
        if error is None:
            return reply.get("result")
        if error["code"] != "internal":
            message, offers = in_keywords(error["message"], error.get("advice", []))
            raise InputError(message, error["code"], error.get("file"), error.get("line"), offers)
        if reply["id"] is None:
            self.close()
        raise WorkerError(f"the library has failed: {error.get('stack') or error['message']}")

    def interrupt(self) -> None:
        with contextlib.suppress(WorkerError):
            self._write(encode({"op": "interrupt"}))

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        self.forget()

    def forget(self) -> None:
        """Closes this process's ends of the pipes. After a fork, the worker goes on for the parent."""
        self._is_open = False
        self._input.close()
        self._output.close()
        if self._process.returncode is None:
            self._process.returncode = 0

    def _await_reply(self, listener: Listener | None) -> dict[str, Any]:
        while True:
            message = self._read()
            if message.get("protocol", PROTOCOL) != PROTOCOL:
                raise WorkerError(f"the helper process speaks protocol {message['protocol']}, not {PROTOCOL}")
            if "result" in message or "error" in message:
                return message
            answer = listener(message) if listener else None
            if "separate" in message:
                self._write(encode({"op": "answer", "id": self._latest_id, **(answer or {"abort": True})}))

    def _give_up(self) -> None:
        """Ends the request under way. The worker stays only if it answers in time."""
        timer = threading.Timer(GRACE_SECONDS, self._process.kill)
        try:
            timer.start()
            self.interrupt()
            result = self._await_reply(None).get("result")
            if isinstance(result, dict) and "handle" in result:
                self.released.append(result["handle"])
        except BaseException:
            self.close()
        finally:
            timer.cancel()

    def _write(self, data: bytes) -> None:
        with self._writing:
            rest = memoryview(data)
            try:
                while rest:
                    rest = rest[self._input.write(rest) :]
            except (OSError, ValueError) as error:
                raise self._death() from error
            except BaseException:
                # Half a message cannot be taken back.
                self._process.kill()
                raise

    def _read_more(self) -> None:
        try:
            piece = self._output.read(LARGEST_READ if len(self._unread) > 4096 else 65536)
        except (OSError, ValueError) as error:
            raise self._death() from error
        if not piece:
            raise self._death()
        self._unread += piece

    def _read(self) -> dict[str, Any]:
        searched = 0
        while (end := self._unread.find(b"\n", searched)) < 0:
            searched = len(self._unread)
            self._read_more()
        line = bytes(self._unread[:end])
        stop = end + 1 + payload_size(line)
        while len(self._unread) < stop:
            self._read_more()
        payload = self._unread[end + 1 : stop]
        del self._unread[:stop]
        return decode(line, payload)

    def _death(self) -> WorkerError:
        self._process.kill()
        return WorkerError(f"the helper process has ended, with the status {self._process.wait()}")
