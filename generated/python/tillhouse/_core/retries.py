# Written by `npm run generate`, from the OpenAPI documents and src/client/python. Do not edit.
import random
import time

from .errors import StoreError

DEFAULT_TIMEOUT = 60.0
DEFAULT_RETRIES = 3
_FIRST_DELAY = 0.25
_MAX_DELAY = 30.0


class Deadline:
    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._ends_at = time.monotonic() + seconds

    def left(self) -> float:
        """The seconds that are left. With none, it raises."""
        left = self._ends_at - time.monotonic()
        if left <= 0:
            raise self.expired()
        return left

    def allows(self, seconds: float) -> bool:
        return time.monotonic() + seconds < self._ends_at

    def expired(self) -> StoreError:
        return StoreError("timeout", f"The time limit of {self._seconds:g} s ran out.")


def is_transient(error: StoreError, repeatable: bool = True) -> bool:
    """After 429 and 503 nothing was done. After a lost reply or a gateway's error, something may have been."""
    if error.status in (429, 503):
        return True
    return repeatable and (error.code == "connection_failed" or error.status in (502, 504))


def delay_after(failures: int, retry_after: float | None) -> float:
    """Doubles with each failure, is spread so that clients do not return in step, and never undercuts Retry-After."""
    backoff = min(_FIRST_DELAY * 2.0 ** min(failures, 16), _MAX_DELAY)
    return max(retry_after or 0, backoff * random.uniform(0.5, 1))
