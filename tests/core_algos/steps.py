"""Count the lines that kernels run, so that a bound on time is tested without a clock."""

import sys
from contextlib import ExitStack
from unittest.mock import patch


def steps(work, *modules):
    """The lines of these modules that `work()` runs, with their kernels uncompiled."""
    files, count = {module.__file__ for module in modules}, 0

    def trace(frame, event, _):
        nonlocal count
        count += event == "line"
        return trace if frame.f_code.co_filename in files else None

    with ExitStack() as stack:
        for module in modules:
            for name, value in list(vars(module).items()):
                if hasattr(value, "__wrapped__"):
                    stack.enter_context(patch.object(module, name, value.__wrapped__))
        stack.callback(sys.settrace, sys.gettrace())
        sys.settrace(trace)
        work()
    assert count
    return count
