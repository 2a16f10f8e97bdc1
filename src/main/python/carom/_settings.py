"""Settings as a run file's text. Which keys there are is for Java to say."""

import json
import os
import re
from pathlib import Path
from typing import Any, Iterator, Mapping, Optional, Union

from carom._java import PathLike

Settings = Union[PathLike, Mapping[str, Any], None]


def _key(name: object) -> str:
    parts = str(name).split(".")
    return ".".join(part if re.fullmatch(r"[A-Za-z0-9_-]+", part) else _value(part) for part in parts)


def _value(value: Any) -> str:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, (str, os.PathLike)):
        return json.dumps(os.fspath(value), ensure_ascii=False)
    if isinstance(value, (bool, int, float)):
        return repr(value).lower()
    if isinstance(value, Mapping):
        return "{ " + ", ".join(assignments(value)) + " }"
    if isinstance(value, (list, tuple, range)):
        return "[" + ", ".join(map(_value, value)) + "]"
    raise ValueError(f"A setting cannot be {value!r}. Use numbers, text, flags, lists and dicts.")


def assignments(table: Mapping[str, Any], prefix: str = "") -> Iterator[str]:
    """Each value with its dotted key. None stands for a key that is not given."""
    for name, value in table.items():
        if isinstance(value, Mapping) and value:
            yield from assignments(value, f"{prefix}{_key(name)}.")
        elif value is not None:
            yield f"{prefix}{_key(name)}={_value(value)}"


def text_and_file(settings: Settings) -> tuple[Optional[str], Path]:
    """No text for a run file. For a dict, the file only names it, and says where relative paths start."""
    if isinstance(settings, (str, os.PathLike)):
        return None, Path(settings)
    if settings is not None and not isinstance(settings, Mapping):
        raise ValueError(f"Settings are a dict or the path of a run file, not {type(settings).__name__}.")
    return "\n".join(assignments(settings or {})), Path.cwd() / "settings"
