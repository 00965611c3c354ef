"""The prelude, parsed when this module is imported. A native binary has the tree built in."""

import os

from smilang.syntax.encoding import read_source
from smilang.syntax.parser import parse

with open(os.path.join(os.path.dirname(os.path.abspath(__file__)), "prelude.smi"), "rb") as _file:
    PRELUDE = parse(read_source("prelude.smi", str(_file.read().decode("ascii"))))
