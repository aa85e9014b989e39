"""A job's side of the run's job server. It imports little, since every job pays for that."""

import json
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
            server.sendall(json.dumps([arguments, dict(os.environ)]).encode() + b"\n")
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
