"""Budget-constrained cuts: the lightest or heaviest cut whose cost fits a budget."""

# Nothing loads until a name is used, so that a command can catch Ctrl-C from its first moments.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._public import *  # noqa: F403
else:

    def __getattr__(name):
        from importlib import import_module

        if name in ("config", "primitives", "processes", "reading", "testing", "text", "writing"):
            return import_module(f"{__name__}.{name}")
        if name == "__all__" or not name.startswith("_"):
            public = import_module(f"{__name__}._public")
            globals().update({key: getattr(public, key) for key in ("__all__", *public.__all__)})
        if name not in globals():
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return globals()[name]

    def __dir__():
        return __getattr__("__all__")
