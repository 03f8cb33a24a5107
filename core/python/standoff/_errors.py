"""What Standoff raises and warns of."""


class InputError(ValueError):
    """The network, a keyword or a plan cannot be used. The message is the command line's."""

    __module__ = "standoff"


class KeywordError(InputError, TypeError):
    """No such keyword. It is also the `TypeError` that any Python function would raise."""

    __module__ = "standoff"


class InputWarning(UserWarning):
    """The input was read in a way that may not be what you meant."""

    __module__ = "standoff"
