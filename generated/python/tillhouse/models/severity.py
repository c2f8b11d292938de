from enum import StrEnum


class Severity(StrEnum):
    RECOVERABLE = "recoverable"
    REQUIRES_BUYER_INPUT = "requires_buyer_input"
    REQUIRES_BUYER_REVIEW = "requires_buyer_review"
    UNRECOVERABLE = "unrecoverable"

    def __str__(self) -> str:
        return str(self.value)
