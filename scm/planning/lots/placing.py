"""Turning what some ways must have ordered by each day into lots, beside the lots that are already placed."""

import numpy as np

from scm._arrays import Array
from scm.network.whole_units import round_down
from scm.planning.lots.level_loading import in_turns, level_load, within_room
from scm.planning.lots.lot_sizes import Needs, smallest_lots
from scm.planning.lots.netting import within_limits
from scm.planning.lots.preferred import band, followed, kept_lots, preferred_lots
from scm.planning.lots.requirements import LotRule, Requirements
from scm.planning.lots.shared_orders import SharedOrders
from scm.planning.problem import DUST, Problem

# Lots that are sized for a link's order days may leave some nearly empty, so the days are chosen again.
_CHOICES_OF_DAYS = 2


class Placer:
    """`orders` and `needed_by` are by way and day."""

    def __init__(self, problem: Problem, wanted: Requirements, rule: LotRule) -> None:
        self._problem, self._wanted, self._rule = problem, wanted, rule
        self._capacity = problem.capacity_with(wanted.extra_shifts, wanted.overtime)
        self._preferred, self._shared = preferred_lots(problem), SharedOrders(problem)

    def begin(self, used: Array) -> None:
        """Start afresh. The previous plan's lots on the `used` ways hold their hours until their turn."""
        self.orders, self.needed_by = np.zeros((2, *self._problem.limit.shape))
        self.unplaced = np.ones(len(self.orders), bool)
        if self._preferred is not None:
            self.orders[used] = self._preferred[used]

    def place(self, ways: Array, ordered_by: Array, most_by: Array, turns: int, *, fill: bool = True) -> None:
        """Without `fill`, other ways are still to come that may bring a link's orders up to its minimum."""
        wanted, terms = self._wanted, self._problem.ways
        allowed_by = np.maximum(round_down(most_by, terms.step[ways, None]), wanted.claims_by[0][ways])
        ordered_by, _ = within_limits(np.minimum(ordered_by, allowed_by), wanted.limit[ways])
        self.needed_by[ways] = ordered_by
        # Lots that still serve stay as they are, so that mending one way upsets no others.
        placed_by = np.cumsum(self.orders[ways], axis=1)
        serves = (placed_by >= ordered_by - DUST) & (placed_by <= np.maximum(most_by, allowed_by) + DUST)
        anew = self.unplaced[ways] | ~serves.all(axis=1) | ~terms.in_lots[ways]
        ways, ordered_by, most_by = ways[anew], ordered_by[anew], most_by[anew]
        if not len(ways):
            return
        self.orders[ways], self.unplaced[ways] = 0, False
        needs = Needs(ordered_by, wanted.limit[ways], terms.least[ways], terms.step[ways])
        if self._preferred is not None:
            needs = self._keep(self._preferred[ways], ways, needs, most_by)
            most_by = most_by - np.cumsum(self.orders[ways], axis=1)

        linked, limit = np.flatnonzero(terms.link[ways] >= 0), needs.limit.copy()
        if len(linked):
            fewer = self._on_order_days(ways[linked], _some(needs, linked), most_by[linked])
            needs.ordered_by[linked], needs.limit[linked] = fewer.ordered_by, fewer.limit
        lots = self._in_turns(ways, needs, most_by, turns)
        if len(linked) and fill:
            lots[linked] = self._shared.fill(
                ways[linked], lots[linked], limit[linked], most_by[linked], self._others()
            )
        self.orders[ways] += lots

    def _others(self) -> Array:
        """All that is ordered so far."""
        firm, orders = self._problem.firm, np.array(self.orders)
        np.add.at(orders, firm.way, firm.orders)
        return orders

    def _in_turns(self, ways: Array, needs: Needs, most_by: Array, turns: int) -> Array:
        """The ways with the most work choose their days first, and the others fit their lots around them."""
        problem, terms, lots = self._problem, self._problem.ways, np.zeros(most_by.shape)
        free = (self._capacity - problem.load(np.arange(len(terms)), self.orders)).clip(0)
        turn, ordering = (
            in_turns(problem, ways, needs.ordered_by[:, -1], turns),
            needs.ordered_by[:, -1] > DUST,
        )
        for number in np.unique(turn[ordering]):
            now = np.flatnonzero((turn == number) & ordering)
            way, own = ways[now], _some(needs, now)
            if terms.in_lots[way].any():
                own = within_room(problem, way, own, free, most_by[now])
            orders = smallest_lots(own)
            if len(lumpy := np.flatnonzero(terms.in_lots[way])):
                orders[lumpy] = self._rule.lots(way[lumpy], _some(own, lumpy), most_by[now[lumpy]])
            level_load(problem, way, orders, needs.limit[now], free, most_by[now])
            free = (free - problem.load(way, orders)).clip(0)
            lots[now] = orders
        return lots

    def _on_order_days(self, ways: Array, needs: Needs, most_by: Array) -> Needs:
        """The same needs on the days that suit each link, for the lanes that can meet them so."""
        ordering, others = np.flatnonzero(needs.ordered_by[:, -1] > DUST), self._others()
        for _ in range(_CHOICES_OF_DAYS * bool(len(ordering))):
            lots = np.zeros(most_by.shape)
            lots[ordering] = self._rule.lots(ways[ordering], _some(needs, ordering), most_by[ordering])
            limit = np.where(self._shared.order_days(ways, lots, needs.limit, others), needs.limit, 0)
            ordered_by, late = within_limits(needs.ordered_by, limit)
            has_room = (ordered_by <= np.maximum(most_by, needs.ordered_by) + DUST).all(axis=1)
            fits = ((late == 0) & has_room)[:, None]
            needs = needs._replace(
                ordered_by=np.where(fits, ordered_by, needs.ordered_by),
                limit=np.where(fits, limit, needs.limit),
            )
        return needs

    def _keep(self, preferred: Array, ways: Array, needs: Needs, most_by: Array) -> Needs:
        """Place the previous plan's lots that still serve, and return what is left to order."""
        problem, wanted, terms, ordered_by = self._problem, self._wanted, self._problem.ways, needs.ordered_by
        good = band(problem, ways, ordered_by, wanted.urgent_by[ways], wanted.target[terms.target[ways]])
        lumpy, planned = terms.in_lots[ways, None], preferred.any(axis=1, keepdims=True)
        kept, afresh = kept_lots(problem, ways, preferred, needs, good, np.maximum(most_by, good.most_by))
        self.orders[ways] = kept = kept * lumpy
        kept_by = np.cumsum(kept, axis=1)
        left_by = np.where(lumpy, (ordered_by - kept_by) * afresh, followed(preferred, needs, good))
        limit = np.where(kept > 0, 0, needs.limit)
        left_by, _ = within_limits(np.where(planned, left_by.clip(0), ordered_by), limit)
        self.needed_by[ways] = np.minimum(ordered_by, kept_by + left_by)
        return needs._replace(ordered_by=left_by, limit=limit)


def _some(needs: Needs, chosen: Array) -> Needs:
    return Needs(*(part[chosen] for part in needs))
