"""Starts Java, and turns its exceptions into Python's."""

import os
import re
import shlex
import shutil
import subprocess
import threading
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Iterator, Optional, Union

import jpype
import jpype.nio

from carom._command import HOME

PathLike = Union[str, "os.PathLike[str]"]

_ADVICE = (
    "Install Java 17 or later, such as Debian's default-jre-headless or conda-forge's openjdk,"
    " or point JAVA_HOME to one."
)

# Debian moves the Java half of JPype to where JPype does not look.
_DEBIAN_JPYPE = "/usr/share/java/org.jpype.jar"

_lock = threading.Lock()
_owner: Optional[int] = None


def is_forked() -> bool:
    """Whether Java was started by a process that this one is a fork of. Its threads did not come along."""
    return _owner not in (None, os.getpid())


def _library() -> Path:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        raise RuntimeError(f"Java was not found{f' in JAVA_HOME, {home}' if home else ''}. {_ADVICE}")
    said = subprocess.run([java, "-XshowSettings:properties", "-version"], capture_output=True, text=True).stderr
    properties = dict(re.findall(r"^ +(java\.[\w.]+) = (.*)$", said, re.MULTILINE))
    version = properties.get("java.specification.version", "0")
    if float(version) < 17:
        raise RuntimeError(f"{java} is Java {version if properties else 'of an unknown version'}. {_ADVICE}")
    for library in Path(properties["java.home"]).glob("*/server/*jvm.*"):
        if library.suffix in (".so", ".dylib", ".dll"):
            return library
    raise RuntimeError(f"{java} has no library for other programs to load. {_ADVICE}")


def _options() -> list[str]:
    """Only the `java` command expands an argument file, so it is read here."""
    options = shlex.split((HOME / "bin/jvm.options").read_text("utf-8"), comments=True)
    own = shlex.split(os.environ.get("CAROM_JAVA_OPTS", ""))
    if re.search(r"-XX:\+Use\w+GC", " ".join(own + [os.environ.get("JAVA_TOOL_OPTIONS", "")])):
        # The small heap suits the serial collector, and not one that the user chose.
        options = [option for option in options if not option.startswith(("-Xms", "-Xmn"))]
    else:
        options.append("-XX:+UseSerialGC")
    options.append("-Xrs")  # Signals stay Python's.
    return options + [f"-XX:CompileCommandFile={HOME / 'bin/inlining.txt'}"] + own


def java_class(name: str) -> Any:
    global _owner
    if is_forked():
        raise RuntimeError(
            "This process is a fork of one that had started Java, which cannot run here."
            ' Use multiprocessing.get_context("spawn"), or fork before the first use of Carom.'
        )
    with _lock:
        if _owner is None:
            jpype.addClassPath(str(HOME / "lib/carom.jar"))
            if not jpype.isJVMStarted():
                if not Path(jpype.__file__).parents[1].joinpath("org.jpype.jar").exists():
                    jpype.addClassPath(_DEBIAN_JPYPE)
                jpype.startJVM(str(_library()), *_options(), interrupt=False, convertStrings=False)
                jpype.JClass("dev.carom.engine.JavaOptions").dropBoundsChecks()
            _owner = os.getpid()
    try:
        return jpype.JClass(name)
    except jpype.JClass("java.lang.UnsupportedClassVersionError"):
        raise RuntimeError(f"The Java that this program started is too old. {_ADVICE}") from None


def java_path(path: PathLike) -> Any:
    """Absolute, since Java does not follow `os.chdir`."""
    return java_class("java.io.File")(os.path.abspath(path)).toPath()


def buffer_of(array: Any) -> Any:
    """A view of a contiguous array's memory."""
    return jpype.nio.convertToDirectBuffer(array.data.cast("B"))


@contextmanager
def python_errors() -> Iterator[None]:
    try:
        yield
    except jpype.JException as error:
        message = str(error.getMessage())
        for name, kind in (
            ("dev.carom.model.BadInputException", ValueError),
            ("java.lang.IllegalArgumentException", ValueError),
            ("java.nio.file.NoSuchFileException", FileNotFoundError),
            ("java.io.IOException", OSError),
            ("java.io.UncheckedIOException", OSError),
            ("java.lang.OutOfMemoryError", MemoryError),
        ):
            if isinstance(error, java_class(name)):
                raise kind(message) from None
        raise RuntimeError(message) from None
