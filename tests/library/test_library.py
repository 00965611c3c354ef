"""The library's .smi files. The loader indexes them by their layout, so the parser has to find the same in them."""

from pathlib import Path

import pytest

from smilang.library import loader
from smilang.syntax.parser import parse_script
from smilang.values.classes import BUILT_IN_CLASSES

FILES = sorted(Path(loader.__file__).parent.glob("*.smi"))
SOURCES = [source for source in loader.SOURCES if source is not loader.ONE_LINERS]


def test_every_file_is_loaded():
    assert sorted(source.name for source in SOURCES) == [path.name for path in FILES]


@pytest.mark.parametrize("source", SOURCES, ids=lambda source: source.name)
def test_the_index_has_just_the_methods_that_a_full_parse_finds(source):
    parsed = [
        (method.class_name, method.is_class_side, method.selector, method.start)
        for each in parse_script(source).classes
        for method in each.methods
    ]
    indexed = [
        ((owner.instance or owner).name, owner.instance is not None, selector, method.start)
        for owner, methods in loader.BUILT_IN_METHODS.classes.items()
        for selector, method in methods.items()
        if method.source is source
    ]
    assert sorted(indexed) == sorted(parsed)


def test_each_class_has_the_superclass_and_the_variables_that_a_full_parse_finds():
    defined = [each for source in SOURCES for each in parse_script(source).classes if each.superclass is not None]
    assert defined
    for definition in defined:
        klass = BUILT_IN_CLASSES[definition.name.name]
        assert klass.superclass.name == definition.superclass.name
        own = [field.name for field in klass.fields if field.owner is klass]
        assert (own, definition.class_variables) == ([name.name for name in definition.variables], [])


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_no_line_is_over_120_columns(path):
    assert [line for line in path.read_text().splitlines() if len(line) > 120] == []
