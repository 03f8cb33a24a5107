"""What all results share, and the smaller ones."""

from __future__ import annotations

import importlib
import json
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any


def require(package: str) -> Any:
    try:
        return importlib.import_module(package)
    except ImportError as error:
        raise ImportError(f"this needs {package}: pip install {package}") from error


def written(save: Callable[[Path], None], extension: str) -> bytes:
    """The contents of the file that `save` writes."""
    with TemporaryDirectory(prefix="standoff-") as folder:
        path = Path(folder, f"standoff.{extension}")
        save(path)
        return path.read_bytes()


class Result(ABC):
    """Each key of the command's JSON is also an item: `result["version"]`."""

    @abstractmethod
    def _json(self) -> str: ...

    @cached_property
    def _data(self) -> dict[str, Any]:
        return self.to_dict()

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints. Ids are text there."""
        data: dict[str, Any] = json.loads(self._json())
        return data

    def __getitem__(self, key: str) -> Any:
        return self._data[key]

    def __contains__(self, key: str) -> bool:
        return key in self._data

    def _number(self, key: str) -> float | None:
        number = self._data.get(key)
        return float(number) if isinstance(number, str) else number


class _Printed(Result):
    def __init__(self, data: str, text: str) -> None:
        self._text, self._source = text.rstrip("\n"), data

    def _json(self) -> str:
        return self._source

    def __getattr__(self, key: str) -> Any:
        if key.startswith("_") or key not in self._data:
            raise AttributeError(f"{type(self).__name__} has no attribute {key!r}")
        return self._data[key]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._data]

    def __repr__(self) -> str:
        return self._text


class Info(_Printed):
    """What was read. Each key of `info --json` is an attribute, such as `nodes` and `assumptions`."""

    __module__ = "standoff"


class Verdict(_Printed):
    """What a proof shows. It is true if the proof holds. Each key of `verify --json` is an attribute."""

    __module__ = "standoff"

    def __bool__(self) -> bool:
        return bool(self._data["verified"])
