from enum import StrEnum


class CheckoutStatus(StrEnum):
    CANCELED = "canceled"
    COMPLETED = "completed"
    COMPLETE_IN_PROGRESS = "complete_in_progress"
    INCOMPLETE = "incomplete"
    READY_FOR_COMPLETE = "ready_for_complete"
    REQUIRES_ESCALATION = "requires_escalation"

    def __str__(self) -> str:
        return str(self.value)
