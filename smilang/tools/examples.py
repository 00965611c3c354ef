"""`examples`: writes the example programs to a folder. Python 3 only."""

import os
from pathlib import Path

from smilang.activations.host import Host
from smilang.running.usage import UsageError
from smilang.tools.columns import counted

_PACKAGE = Path(__file__).resolve().parent.parent
# pip installs them inside the package. In a clone they stand beside it, where a reader looks.
FOLDER = _PACKAGE / "examples" if (_PACKAGE / "examples").is_dir() else _PACKAGE.parent / "examples"


def write_examples(folder: str, host: Host) -> None:
    """A file that is there already is kept. Text is UTF-8, as in the VM."""
    examples = [path for path in sorted(FOLDER.rglob("*")) if path.suffix in [".smi", ".som"]]
    destination, kept = Path(os.fsdecode(folder.encode("latin-1"))), 0
    try:
        for example in examples:
            path = destination / example.relative_to(FOLDER)
            path.parent.mkdir(parents=True, exist_ok=True)
            if os.path.lexists(path):
                kept += 1
            else:
                path.write_bytes(example.read_bytes())
    except OSError as error:
        cause = "a file is in the way" if isinstance(error, (FileExistsError, NotADirectoryError)) else error.strerror
        raise UsageError(f"cannot write in {folder}: {cause}")
    others = f", and kept {kept} that {'was' if kept == 1 else 'were'} there" if kept else ""
    host.write(f"Wrote {counted(len(examples) - kept, 'example')} in {folder}{others}.\n")
