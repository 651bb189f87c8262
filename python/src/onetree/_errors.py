from collections.abc import Iterable
from typing import Any

KEYWORDS = {"as": "kind", "noEdge": "no_edge"}


def in_keywords(text: str, advice: Iterable[dict[str, Any]]) -> tuple[str, list[dict[str, Any]]]:
    """A message of the library in Python's words, and each set of keywords that it offers."""
    offers = []
    for each in advice:
        offer = {KEYWORDS.get(name, name): value for name, value in each.get("options", {}).items()}
        words = ", ".join(f"{name}={value!r}" for name, value in offer.items())
        if offer and each["text"] in text:
            offers.append(offer)
        text = text.replace(each["text"], words or f"{KEYWORDS.get(each['option'], each['option'])}=")
    return text, offers


class InputError(ValueError):
    """Input or options that cannot be used. `code` says what kind of fault it is, and `file` and `line` where.

    Each of `offers` has the keywords of one reading that the message offers.
    """

    def __init__(
        self,
        message: str,
        code: str = "value",
        file: str | None = None,
        line: int | None = None,
        offers: Iterable[dict[str, Any]] = (),
    ) -> None:
        super().__init__(message)
        self.code = code
        self.file = file
        self.line = line
        self.offers = list(offers)


class InputWarning(UserWarning):
    """An assumption that was made in reading an instance, or a likely mistake in it."""


class WorkerError(RuntimeError):
    """The helper process has died or failed. The next call starts another."""


for _class in (InputError, InputWarning, WorkerError):
    _class.__module__ = "onetree"
