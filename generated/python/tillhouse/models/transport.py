from enum import StrEnum


class Transport(StrEnum):
    A2A = "a2a"
    EMBEDDED = "embedded"
    MCP = "mcp"
    REST = "rest"

    def __str__(self) -> str:
        return str(self.value)
