"""What a run must know of failed downloads, apart from the libraries that make them."""

from unitroots.errors import InputError

# This variable names the folder in which the jobs of one run note the hosts that they gave up.
DEAD_HOSTS = "UNITROOTS_DEAD_HOSTS"


class UnavailableError(InputError):
    """A file could not be fetched. Nothing was stored, and a later try may succeed."""
