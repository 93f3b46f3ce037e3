"""A scenario's comparison in a sentence or two."""

from collections.abc import Mapping

from scm._currency import with_currency
from scm.study.analysis.statistics import ALPHA, MOST_REPLICATIONS, Estimate


def verdict(
    best: str, earned: Estimate, leads: Mapping[str, Estimate], replications: int, currency: str = ""
) -> str:
    """`leads` holds the best policy's lead over each other policy, the nearest first."""
    level = with_currency(_money(earned.mean), currency)
    if not leads:
        return f"{best} earns {level} a day{_interval(earned)}. It is the only policy."
    equals = [name for name, lead in leads.items() if not (lead.mean or lead.low or lead.high)]
    others = {name: lead for name, lead in leads.items() if name not in equals}
    winners = _listed([best, *equals])
    if not others:
        where = "every replication" if replications > 1 else "the one replication"
        return f"{winners} earn the same in {where}: {level} a day."
    earn = f"{winners} earn the same and most" if equals else f"{best} earns most"
    second, lead = next(iter(others.items()))
    ahead = f"{earn}, {with_currency(_money(lead.mean), currency)} a day more than {second}"
    if replications == 1:
        return f"{ahead}. One replication cannot show how much of that is chance: run two or more."
    rivals = {name: lead for name, lead in others.items() if not lead.significant}
    if not rivals:
        if lead.low == lead.high:
            return f"{ahead}. The difference is the same in all {replications} replications."
        return (
            f"{ahead}{_interval(lead)}. Over {replications} replications, that is more than chance explains."
        )
    needs = [replications_to_settle(rival, replications) for rival in rivals.values()]
    remedy = (
        f"even {MOST_REPLICATIONS:,} might not"
        if None in needs
        else f"about {max(filter(None, needs)):,} should"
    )
    return (
        f"On average {ahead}{_interval(lead)}. That is from {replications} replications, too few to tell "
        f"{best} from {_listed(list(rivals), 'or')}; {remedy} settle it."
    )


def replications_to_settle(lead: Estimate, replications: int) -> int | None:
    """None if the lead is already shown, or beyond reach."""
    if lead.significant or lead.replications_needed is None:
        return None
    return max(lead.replications_needed, replications + 1)


def _money(*amounts: float) -> str:
    """An amount, or a range. Cents are shown where they matter."""
    decimals = 2 if min(map(abs, amounts)) < 100 else 0
    return " to ".join(f"{amount:z,.{decimals}f}" for amount in amounts)


def _interval(found: Estimate) -> str:
    if found.low is None or found.high is None or found.low == found.high:
        return ""
    return f" ({1 - ALPHA:.0%} interval {_money(found.low, found.high)})"


def _listed(names: list[str], last: str = "and") -> str:
    return f"{', '.join(names[:-1])} {last} {names[-1]}" if len(names) > 1 else names[0]
