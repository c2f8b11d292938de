from enum import StrEnum


class AllocationMethod(StrEnum):
    ACROSS = "across"
    EACH = "each"

    def __str__(self) -> str:
        return str(self.value)
