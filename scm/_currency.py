"""How a sentence names its money."""


def with_currency(amount: str, currency: str) -> str:
    """$1,200, -$5.00 or EUR 1,200, from an amount that is already written out."""
    digits = amount.lstrip("-−")
    gap = "\N{NO-BREAK SPACE}" if currency[-1:].isalpha() else ""
    return f"{amount.removesuffix(digits)}{currency}{gap}{digits}"
