"""The messages of `onetree serve`: a line of JSON, and then the bytes of its arrays."""

import array
import itertools
import json
import math
import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from ._errors import InputError

TYPES: dict[str, np.dtype[Any]] = {"float64": np.dtype("<f8"), "int32": np.dtype("<i4"), "uint8": np.dtype("u1")}
FEW = 8
# The usual types go first, as a test for an abstract one is slow.
TEXT_OR_WHOLE, SEQUENCES, MAPPINGS = (str, int), (list, tuple), (dict, Mapping)
COMPACT = json.JSONEncoder(separators=(",", ":"))


@lru_cache(maxsize=256)
def camel(name: str) -> str:
    first, *rest = name.split("_")
    return first + "".join(word.capitalize() for word in rest)


def snake(name: str) -> str:
    return re.sub(r"[A-Z]", lambda letter: "_" + letter.group().lower(), name)


def in_snake_case(value: Any) -> Any:
    if isinstance(value, dict):
        return {snake(key): in_snake_case(each) for key, each in value.items()}
    return [in_snake_case(each) for each in value] if isinstance(value, list) else value


class _Encoder:
    def __init__(self) -> None:
        self.parts: list[bytes] = []
        self.size = 0

    def array(self, kind: str, shape: tuple[int, ...], data: bytes) -> dict[str, Any]:
        self.parts.append(data)
        self.size += len(data)
        return {"$array": kind, "shape": shape, "offset": self.size - len(data)}

    def pairs(self, rows: Sequence[Any]) -> dict[str, Any] | None:
        """The rows as one array, if they are many pairs of whole numbers, as a search sends with each call."""
        if len(rows) <= FEW or sys.byteorder != "little" or not set(map(type, rows)).issubset(SEQUENCES):
            return None
        try:
            ends = array.array("i", list(itertools.chain.from_iterable(rows)))
        except (TypeError, OverflowError):
            return None
        return self.array("int32", (len(rows), 2), ends.tobytes()) if set(map(len, rows)) == {2} else None

    def plain(self, value: Any) -> Any:
        if value is None or isinstance(value, TEXT_OR_WHOLE):
            return value
        if isinstance(value, float):
            return value if math.isfinite(value) else {"$number": json.dumps(value)}
        if isinstance(value, SEQUENCES):
            return self.pairs(value) or [self.plain(each) for each in value]
        if isinstance(value, MAPPINGS):
            return {camel(str(key)): self.plain(each) for key, each in value.items() if each is not None}
        if isinstance(value, bytes):
            return self.array("uint8", (len(value),), value)
        if isinstance(value, np.ndarray) and value.dtype.kind in "iuf" and value.ndim in (1, 2) and value.size > 0:
            return self.array("float64", value.shape, value.astype(TYPES["float64"], copy=False).tobytes())
        if hasattr(value, "__array__"):
            return self.plain(np.asarray(value).tolist())
        if isinstance(value, Iterable):
            return [self.plain(each) for each in value]
        if hasattr(value, "__float__"):
            return self.plain(float(value))
        raise InputError(f"{value!r} is not a number, a text, a list or a dictionary")


def encode(fields: Mapping[str, Any]) -> bytes:
    """Keys become those of the library, and None is left out."""
    encoder = _Encoder()
    line = COMPACT.encode({**encoder.plain(fields), "bytes": encoder.size})
    return b"".join([line.encode(), b"\n", *encoder.parts])


def payload_size(line: bytes) -> int:
    """The server puts that field last."""
    found = re.search(rb',"bytes":(\d+)}$', line[-24:])
    return int(found.group(1)) if found else 0


def decode(line: bytes, payload: bytearray) -> dict[str, Any]:
    def restore(fields: dict[str, Any]) -> Any:
        if "$number" in fields:
            return float(fields["$number"])
        if "$array" not in fields:
            return fields
        shape = fields["shape"]
        return np.frombuffer(payload, TYPES[fields["$array"]], math.prod(shape), fields["offset"]).reshape(shape)

    message: dict[str, Any] = json.loads(line, object_hook=restore)
    return message
