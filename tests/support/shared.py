"""The reference material beside the checkout. Tests that read it skip where it is absent."""

import importlib.util
from functools import cache
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[3] / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared is absent")


@cache
def _judge_module():
    spec = importlib.util.spec_from_file_location("judge", SHARED / "tools" / "judge.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def judge(drawing_dict):
    """The reference measures of a drawing file's content."""
    return _judge_module().judge(drawing_dict)
