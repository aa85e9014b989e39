"""Whether a lock file can be used here."""

import sys
from pathlib import Path


def can_lock(path: Path) -> bool:
    """Whether this user can lock this file, now or once its holder lets go. It may be created.

    Another user's file cannot be opened, and some network file systems have no locks. filelock
    would raise an error in the first case, and may wait for ever in the second.
    """
    try:
        with path.open("a") as stream:
            if sys.platform != "win32":
                import fcntl

                fcntl.flock(stream, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except BlockingIOError:
        return True
    except OSError:
        return False
    return True
