"""The link keys whose values are compressed. The browser keeps them after the address's "#"."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from blmodels import InputError
from blui.kit.parameters import Parameter
from blui.numbers import Unreadable, quoted
from blui.teaching.lessons import Lesson, checked_lesson
from blui.teaching.packing import pack, unpack
from blui.teaching.your_data import YourData

NONE = "none"
FRAGMENT_KEYS = ("question", "data")  # assets/long_keys.js lists them too


@dataclass(frozen=True, kw_only=True)
class Packed(Parameter):
    """Its value is None if the link has none."""

    def parse(self, text: str) -> Any:
        try:
            return None if text.strip() in (NONE, "") else self.unpacked(text)
        except InputError as error:
            raise Unreadable(str(error)) from None

    def format(self, value: Any) -> str:
        return NONE if value is None else self.packed(value)

    def unpacked(self, text: str) -> Any:
        raise NotImplementedError

    def packed(self, value: Any) -> str:
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class Question(Packed):
    """A lesson that the link itself holds."""

    path: str  # of the page

    def unpacked(self, text: str) -> Lesson:
        path, lesson = _unpacked_question(text)
        if path != self.path:
            raise Unreadable(f"it was written for the page {quoted(path)}")
        return lesson

    def packed(self, value: Lesson) -> str:
        return _packed_question(self.path, value)


@dataclass(frozen=True, kw_only=True)
class Data(Packed):
    """The user's measurements."""

    def unpacked(self, text: str) -> YourData:
        return _unpacked_data(text)

    def packed(self, value: YourData) -> str:
        return value.packed


# The same text comes and goes with every frame of a drag.
@lru_cache(maxsize=32)
def _unpacked_question(text: str) -> tuple[str, Lesson]:
    keys = unpack(text)
    return str(keys.pop("page", "")), checked_lesson(keys)


@lru_cache(maxsize=32)
def _unpacked_data(text: str) -> YourData:
    return YourData.from_dict(unpack(text))


@lru_cache(maxsize=32)
def _packed_question(path: str, lesson: Lesson) -> str:
    return pack({"page": path, **lesson.to_dict()})
