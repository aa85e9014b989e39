"""One way to ask a server for a file, with retries that heed what it answers."""

import time
from contextlib import suppress
from http import HTTPStatus

import requests
from urllib3.exceptions import InvalidHeader
from urllib3.util import Retry

_TRIES = 4
_PAUSE = 0.1
# For a 429 that does not say how long to wait.
_THROTTLED_PAUSE = 2.0
LONGEST_WAIT = 120


class DownloadError(OSError):
    """The message is the cause alone. The caller adds the address and the way out."""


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


def _wait_after(response: requests.Response, attempt: int) -> float:
    """How long to wait after a reply that is not the file, if another try makes sense."""
    throttled = response.status_code == HTTPStatus.TOO_MANY_REQUESTS
    if not throttled and response.status_code < HTTPStatus.INTERNAL_SERVER_ERROR:
        raise DownloadError(_status(response))
    asked = _asked_wait(response)
    if asked is None:
        return (_THROTTLED_PAUSE if throttled else _PAUSE) * attempt
    if asked > LONGEST_WAIT:
        raise DownloadError(f"{_status(response)}; the server asks to wait {asked:.0f} seconds")
    return asked


def _failure(error: requests.RequestException) -> str:
    if isinstance(error, requests.Timeout):
        return "the request timed out"
    if isinstance(error, requests.exceptions.ChunkedEncodingError):
        return "the reply was cut off"
    # The first cause is the plain one, such as "Connection refused".
    cause: BaseException = error
    while earlier := cause.__cause__ or cause.__context__:
        cause = earlier
    return f"no reply: {cause}"


def get(url: str, timeout: float) -> requests.Response:
    """The server's reply with status 200, after up to four tries, or else a `DownloadError`."""
    for attempt in range(1, _TRIES + 1):
        try:
            response = requests.get(url, timeout=timeout)
        except requests.RequestException as error:
            cause, wait = _failure(error), _PAUSE * attempt
        else:
            if response.status_code == HTTPStatus.OK:
                return response
            cause, wait = _status(response), _wait_after(response, attempt)
        if attempt < _TRIES:
            time.sleep(wait)
    raise DownloadError(f"{cause}, after {_TRIES} tries")
