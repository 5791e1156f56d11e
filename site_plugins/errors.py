"""The one kind of failure that the build explains instead of showing a traceback."""


class BuildError(Exception):
    """A failure of the build, whose message says what is wrong and how to mend it."""
