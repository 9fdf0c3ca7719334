"""Optional libraries."""

import importlib
from typing import Any

from .._base.errors import InputError


def from_extra(module: str, extra: str, purpose: str) -> Any:
    """Imports a module, or says that `purpose` needs it and which extra installs it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        library = (error.name or module).partition(".")[0]
        raise InputError(f"{purpose} needs {library}, which the extra '{extra}' installs") from None
