"""Reads a program's file, and the definitions that `--load` adds to it."""

from smilang.rlib import folders, system
from smilang.running.usage import UsageError
from smilang.syntax.encoding import MAX_SOURCE_SIZE, read_source
from smilang.syntax.nodes import Unit
from smilang.syntax.parser import parse
from smilang.syntax.source import Source

_STANDARD_INPUT = 0


def read_file(path):
    # type: (str) -> Source
    """The path `-` is standard input."""
    try:
        if path == "-":
            return read_source(path, system.read_all(_STANDARD_INPUT, MAX_SOURCE_SIZE))
        return read_source(path, system.read_file(path, MAX_SOURCE_SIZE))
    except system.SystemFailure as failure:
        raise _cannot_read(path, failure)


def _cannot_read(path, failure):
    # type: (str, system.SystemFailure) -> UsageError
    return UsageError("cannot read %s: %s" % (path, failure.reason))


def with_loaded(unit, paths):
    # type: (Unit, list[str]) -> Unit
    """The program, with the definitions of these files and folders. No file is read twice, its own included."""
    if len(paths) == 0:
        return unit
    whole = Unit(unit.source, unit.definitions[:], unit.script, unit.classes[:])
    whole.skipped_variables.extend(unit.skipped_variables)
    seen = {}  # type: dict[str, bool]  # for each file or folder, whether it has any source
    try:
        seen[folders.identity(unit.source.name)] = True
    except system.SystemFailure:
        pass  # The program came from -e or from standard input.
    for path in paths:
        if not _load(path, whole, seen):
            whole.empty_folders.append(path)
    return whole


def warnings_on_loading(unit):
    # type: (Unit) -> str
    return "".join(
        ["%s: warning: this folder has no .smi or .som file to load\n" % path for path in unit.empty_folders]
    )


def _load(path, whole, seen):
    # type: (str, Unit, dict[str, bool]) -> bool
    """Answers whether there is any source at this path."""
    try:
        identity = folders.identity(path)
        if identity in seen:
            return seen[identity]
        seen[identity] = not folders.is_folder(path)
        if not seen[identity]:
            for name in folders.entries(path):
                inner = path.rstrip("/") + "/" + name
                if (folders.is_folder(inner) or _is_source(name.lower())) and _load(inner, whole, seen):
                    seen[identity] = True
            return seen[identity]
    except system.SystemFailure as failure:
        raise _cannot_read(path, failure)
    loaded = parse(read_file(path))
    whole.definitions.extend(loaded.definitions)
    whole.classes.extend(loaded.classes)
    whole.skipped_variables.extend(loaded.skipped_variables)
    if loaded.script is not None:
        whole.skipped_variables.extend(loaded.script.temporaries)
    return True


def _is_source(name):
    # type: (str) -> bool
    """Editors and macOS leave hidden files beside the real ones, such as `.#a.smi` and `._a.smi`."""
    return (name.endswith(".smi") or name.endswith(".som")) and not name.startswith(".#") and not name.startswith("._")
