"""The registry of formats agrees with the types that spell out its names."""

from typing import get_args

from mealydoc.automata.partial import COMPLETIONS
from mealydoc.formats.reading import Completion
from mealydoc.formats.registry import FORMATS, SUFFIXES, WRITERS, FormatName


def test_the_type_of_format_names_lists_the_registry():
    assert list(get_args(FormatName)) == list(FORMATS)


def test_every_writer_is_of_a_registered_format():
    assert {name for writers in WRITERS.values() for name in writers} <= set(FORMATS)


def test_no_two_formats_share_a_suffix():
    assert [suffix for entry in FORMATS.values() for suffix in entry.suffixes] == list(SUFFIXES)


def test_the_type_of_completions_lists_them_all():
    assert get_args(Completion) == COMPLETIONS
