from enum import StrEnum


class SearchOrder(StrEnum):
    PRICE_ASC = "price_asc"
    PRICE_DESC = "price_desc"
    RELEVANCE = "relevance"

    def __str__(self) -> str:
        return str(self.value)
