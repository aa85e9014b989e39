"""One way to ask a server for a file: with retries, a deadline, and a limit on its size."""

import os
import sys
import threading
import time
from concurrent.futures import Future
from contextlib import suppress
from http import HTTPStatus
from pathlib import Path
from time import monotonic
from urllib.parse import urlsplit

import requests
from urllib3.exceptions import InvalidHeader
from urllib3.util import Retry

from unitroots.errors import escape_controls
from unitroots.files import value_hash
from unitroots.sources.unavailable import DEAD_HOSTS

# Seconds of silence after which one try is given up.
TIMEOUT = 20.0
LONGEST_WAIT = 120
# For a file of unknown size. FRED's longest daily series have under a megabyte.
MOST_BYTES = 16 * 2**20
# The seconds between tries. The second set is for a 429 that does not say how long to wait.
_PAUSES, _THROTTLED_PAUSES = (1.0, 2.0, 4.0), (2.0, 4.0, 6.0)
_TRIES = len(_PAUSES) + 1
# All tries together may take this many timeouts, so that a trickle of bytes has an end too.
_TIMEOUTS_IN_ALL = 5
_CHUNK_BYTES = 2**14


class DownloadError(OSError):
    """The message is the cause alone. The caller adds the address and the way out."""


class _TryAgainError(Exception):
    """A failed try that another may mend. `response` is None if the host gave no full reply."""

    def __init__(self, cause: str, response: requests.Response | None = None) -> None:
        super().__init__(cause)
        self.response = response


def _asked_wait(response: requests.Response) -> float | None:
    """Retry-After, which is a number of seconds or a date (RFC 9110, section 10.2.3)."""
    with suppress(KeyError, InvalidHeader, ValueError, OverflowError):
        return Retry().parse_retry_after(response.headers["Retry-After"])
    return None


def _status(response: requests.Response) -> str:
    """Our own words for the status, since the server's could be anything."""
    with suppress(ValueError):
        return f"HTTP {response.status_code} {HTTPStatus(response.status_code).phrase}"
    return f"HTTP {response.status_code}"


def _pause(response: requests.Response | None, attempt: int) -> float:
    """How long to wait after a failed try, of which the first is number 1."""
    if response is None:
        return _PAUSES[attempt - 1]
    asked = _asked_wait(response)
    if asked is None:
        throttled = response.status_code == HTTPStatus.TOO_MANY_REQUESTS
        return (_THROTTLED_PAUSES if throttled else _PAUSES)[attempt - 1]
    if asked > LONGEST_WAIT:
        raise DownloadError(f"{_status(response)}; the server asks to wait {asked:.0f} seconds")
    return asked


def _failure(error: requests.RequestException) -> str:
    if isinstance(error, requests.exceptions.ChunkedEncodingError):
        return "the reply was cut off"
    # The first cause is the plain one, such as "Connection refused".
    cause: BaseException = error
    while earlier := cause.__cause__ or cause.__context__:
        cause = earlier
    if isinstance(error, requests.Timeout) or isinstance(cause, TimeoutError):
        return "the request timed out"
    return f"no reply: {cause}"


def _body(response: requests.Response, most_bytes: int) -> bytes:
    """The content of a reply with status 200, which is read no further than the limit."""
    status = response.status_code
    if status == HTTPStatus.TOO_MANY_REQUESTS or status >= HTTPStatus.INTERNAL_SERVER_ERROR:
        raise _TryAgainError(_status(response), response)
    if status != HTTPStatus.OK:
        raise DownloadError(_status(response))
    content = bytearray()
    for chunk in response.iter_content(_CHUNK_BYTES):
        content += chunk
        if len(content) > most_bytes:
            raise DownloadError(f"the reply is longer than the {most_bytes:,} bytes expected")
    return bytes(content)


def _try_once(url: str, timeout: float, seconds: float, most_bytes: int) -> bytes:
    """One request, of which we wait for no more than these seconds.

    It has a thread of its own, since the timeout of requests starts anew with every byte.
    """
    reply: Future[bytes] = Future()

    def ask() -> None:
        try:
            with requests.get(url, timeout=timeout, stream=True) as response:
                reply.set_result(_body(response, most_bytes))
        except requests.RequestException as error:
            reply.set_exception(_TryAgainError(_failure(error)))
        except Exception as error:
            reply.set_exception(error)

    thread = threading.Thread(target=ask, daemon=True)
    thread.start()
    thread.join(seconds)
    if not reply.done():
        raise _TryAgainError("the reply came too slowly")
    return reply.result()


def _mark_of_host(url: str) -> Path | None:
    """The file that exists once this run has given up the host. Outside a run there is none."""
    if DEAD_HOSTS not in os.environ:
        return None
    try:
        host = urlsplit(url).netloc
    except ValueError:
        return None
    return Path(os.environ[DEAD_HOSTS], value_hash(host))


def get(url: str, timeout: float = TIMEOUT, most_bytes: int = MOST_BYTES) -> bytes:
    """The content of the server's reply, after up to four tries, or else a `DownloadError`."""
    mark, seconds_left, attempt = _mark_of_host(url), _TIMEOUTS_IN_ALL * timeout, 0
    while not (mark and mark.exists()):
        start, attempt = monotonic(), attempt + 1
        try:
            return _try_once(url, timeout, seconds_left, most_bytes)
        except _TryAgainError as failure:
            cause, response = str(failure), failure.response
        seconds_left -= monotonic() - start
        if attempt == _TRIES or seconds_left <= 0:
            if mark and response is None:
                with suppress(OSError):
                    mark.touch()
            raise DownloadError(f"{cause}, after {attempt} {'try' if attempt == 1 else 'tries'}")
        pause = _pause(response, attempt)
        note = f"note: {url}: {cause}; trying again in {pause:.0f} s"
        print(escape_controls(note), file=sys.stderr, flush=True)
        time.sleep(pause)
    raise DownloadError("this run has already given up that host")
