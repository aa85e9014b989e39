"""A job's side of the run's job server: python -I -S handover.py PLAN_FILE RULE NAME LOG.

Every job pays for what this loads, so it runs as a script and imports nothing of the package.
"""

import marshal
import os
import socket
import sys

ADDRESS = "UNITROOTS_JOB_SERVER"
STREAMS = (0, 1, 2)


def hand_over(arguments: list[str]) -> int | None:
    """Have the server run the job and return its exit status, or None if there is no server."""
    if ADDRESS not in os.environ:
        return None
    with socket.socket(socket.AF_UNIX) as server:
        try:
            server.connect(os.environ[ADDRESS])
            socket.send_fds(server, [b"."], STREAMS)
            server.sendall(marshal.dumps([arguments, dict(os.environ)]))
            if not server.recv(1):
                return None
            status = server.recv(1)
        except OSError:
            return None
        except KeyboardInterrupt:
            return 130
    if not status:
        print(f"error: {' '.join(arguments[1:3])} was killed", file=sys.stderr)
    return status[0] if status else 1


if __name__ == "__main__":
    if (exit_status := hand_over(sys.argv[1:])) is None:
        # -P keeps the working folder, which may hold a statistics.py of its own, off the path.
        os.execv(sys.executable, [sys.executable, "-P", "-m", "unitroots.pipeline", *sys.argv[1:]])
    sys.exit(exit_status)
