"""The error that is the user's to mend."""


class InputError(Exception):
    """Bad input. The message names the file or key and the cause, and is shown as it stands."""
