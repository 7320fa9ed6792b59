"""Starting the app, with the process-wide settings that suit a server."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import dash


@contextmanager
def loading() -> Iterator[None]:
    """What is loaded within this lives as long as the process, and is never searched for garbage.

    That would slow the start, pause replies, and make each forked worker copy the memory that they
    could share.
    """
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def started_app(prefix: str | None = None) -> "dash.Dash":
    with loading():
        from blmodels.inputs.fluids import load_without_superancillaries
        from blui.server.app import create_app

        load_without_superancillaries()
        return create_app(prefix)
