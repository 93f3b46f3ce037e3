"""The paper's appendix, row by row, as a yardstick for the planner. It shares no code with scm.

Numbers in comments are the appendix's constraints. Day 1 is the day of planning.
"""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import accumulate

import pyscipopt

INF = math.inf
# Day 1 of examples/paper at mean demand with only day 1 whole, from a separately written model.
PAPER_OPTIMA = {
    ("standard", 10): 203503.64,
    ("value_added", 10): 376794.28,
    ("standard", 20): 397995.53,
    ("value_added", 20): 591938.09,
}


@dataclass
class State:
    """What is known on the morning of a plan."""

    stock: dict  # (site, item) -> units
    pipeline: list  # (origin, destination, item, units, day of arrival)
    demand: dict = field(default_factory=dict)  # (site, item) -> today's units, where not the mean


@dataclass
class Optimum:
    """The true optimum lies between `value` and `bound`."""

    value: float
    bound: float


def number(row, column, blank=0.0):
    return blank if row.get(column) in (None, "") else float(row[column])


def opening_state(tables):
    return State(
        {(row["site"], row["item"]): number(row, "on_hand") for row in tables.get("stock", [])},
        [(*_route(row), float(row["quantity"]), int(row["arrival"])) for row in tables.get("in_transit", [])],
    )


def solve(tables, state, *, horizon, method, integer_days=1, solver="scip", gap=1e-4):
    """Build the model afresh and solve it. `method` is standard or value_added."""
    model = Appendix(tables, state, horizon, method, integer_days)
    return {"scip": _on_scip, "highs": _on_highs}[solver](model, gap)


def _route(row):
    return row["origin"], row["destination"], row["item"]


def _keyed(tables, name, *columns):
    return {tuple(row[column] for column in columns): row for row in tables.get(name, [])}


def _lead(lane):
    return math.floor(number(lane, "lead_days") + 0.5)


def _plus(variables):
    return [(1, variable) for variable in variables]


def _minus(variables):
    return [(-1, variable) for variable in variables]


class Appendix:
    """A maximisation over non-negative variables. A sum is a list of (coefficient, variable)."""

    def __init__(self, tables, state, horizon, method, integer_days):
        self.profit, self.upper, self.whole, self.rows = [], [], [], []
        self.state, self.days, self.integer_days = state, range(1, horizon + 1), integer_days
        self.kind = {row["site"]: row["kind"] for row in tables["sites"]}
        self.lanes = _keyed(tables, "lanes", "origin", "destination", "item")
        self.markets = _keyed(tables, "markets", "site", "item")
        # Keyed by (site, item, day): the sums that meet at a stock point.
        self.made, self.leaving, self.arriving, self.on_order, self.ordered_from = (
            defaultdict(list) for _ in range(5)
        )
        self.due = defaultdict(float)
        self.inventory = {}

        plants = _keyed(tables, "plants", "plant")
        for site, kind in self.kind.items():
            if kind == "plant":
                self._plant(site, plants.get((site,), {}), tables)
        for route, lane in self.lanes.items():
            self._lane(route, lane, self._credits(route, method))
        expedites = defaultdict(list)
        for row in tables.get("expedites", []):
            expedites[row["destination"], row["item"]].append(row)
        for point, market in self.markets.items():
            self._market(point, market, expedites[point])
        stock = _keyed(tables, "stock", "site", "item")
        touched = {key[:2] for flows in (self.made, self.leaving, self.on_order) for key in flows}
        for point in sorted(touched | stock.keys()):
            if self.kind[point[0]] != "supplier":
                self._stock_point(point, stock.get(point, {}))
        for item in tables["items"]:
            if item["kind"] == "product":
                self._system_stock(item)

    def variable(self, profit=0.0, upper=INF, whole=False):
        self.profit.append(profit)
        self.upper.append(upper)
        self.whole.append(whole)
        return len(self.profit) - 1

    def row(self, terms, least=-INF, most=INF):
        if (least, most) != (-INF, INF):
            merged = defaultdict(float)
            for coefficient, variable in terms:
                merged[variable] += coefficient
            self.rows.append(({key: value for key, value in merged.items() if value}, least, most))

    def equal(self, terms, value=0.0):
        self.row(terms, value, value)

    def _carried(self, first, cost):
        """A quantity at the start of days 1 to H + 1, which is charged on days 1 to H."""
        levels = {day: self.variable(-cost) for day in self.days} | {len(self.days) + 1: self.variable()}
        self.equal([(1, levels[1])], first)
        return levels

    def _plant(self, site, plant, tables):
        shift, setup_hours = number(plant, "hours_per_shift", 8), number(plant, "setup_hours")
        hours, most_extra = number(plant, "shifts", 1) * shift, number(plant, "extra_shifts")
        products = [row for row in tables.get("production", []) if row["plant"] == site]
        recipes = defaultdict(list)
        for row in tables.get("bom", []):
            recipes[row["product"]].append((row["component"], float(row["quantity"])))
        for day in self.days:
            whole = day <= self.integer_days
            setup = self.variable(-number(plant, "setup_cost"), 1, whole)
            idle = self.variable(-number(plant, "idle_cost"))
            busy, shares, overtime = [], [], []
            if most_extra:
                extra = self.variable(-number(plant, "extra_shift_cost"), most_extra, whole)
                self.row([(1, extra), (-most_extra, setup)], most=0)
                overtime = [(-shift, extra)]
            for product in products:
                output = self.variable()
                busy.append((1 / float(product["units_per_hour"]), output))
                self.made[site, product["product"], day].append((1, output))
                for component, quantity in recipes[product["product"]]:
                    self.leaving[site, component, day].append((quantity, output))
                if (throughput := number(product, "max_per_day", INF)) < INF:
                    shares.append(self.variable(upper=1))
                    self.row([(1, output), (-throughput, shares[-1])], most=0)  # 1
            self.equal([*busy, (setup_hours, setup), (1, idle), *overtime], hours)  # 3
            self.row([*_plus(shares), (-1, setup)], most=0)  # 4
            # On a whole day 1, 3 and 4 imply this, unless a product has no max_per_day.
            if not whole or len(shares) < len(products):
                self.row([*busy, (setup_hours - hours, setup), *overtime], most=0)

    def _credits(self, route, method):
        """The value-added objective's reward for a unit shipped, by day."""
        if method == "standard" or route[1:] not in self.markets:
            return {}
        shortest = min(_lead(lane) for key, lane in self.lanes.items() if key[1:] in self.markets)
        return dict.fromkeys(self.days[-shortest - 1 :], self._margin(self.markets[route[1:]]))

    @staticmethod
    def _margin(market):
        return float(market["price"]) - number(market, "delivery_cost")

    def _lane(self, route, lane, credits):
        origin, destination, item = route
        scheduled = defaultdict(float)
        for sent in self.state.pipeline:
            if sent[:3] == route:
                scheduled[sent[4]] += sent[3]
        outstanding = self._carried(sum(scheduled.values()), 0)
        moving = self._carried(sum(scheduled.values()), number(lane, "transit_cost"))
        shipped = {day: self.variable(credits.get(day, 0) - number(lane, "unit_cost")) for day in self.days}
        for day in self.days:
            order = self.variable()
            landing = _plus([shipped[day - _lead(lane)]] if day > _lead(lane) else [])
            self.equal([(1, shipped[day]), (-1, order)])  # 10, 17
            for level, added in ((outstanding, order), (moving, shipped[day])):  # 11, 26 and 12, 27
                self.equal([(1, level[day + 1]), *_minus([level[day], added]), *landing], -scheduled[day])
            self.leaving[origin, item, day].append((1, shipped[day]))
            self.ordered_from[origin, item, day].append(order)
            self.arriving[destination, item, day] += landing
            self.on_order[destination, item, day] += [order, outstanding[day]]
            self.due[destination, item, day] += scheduled[day]

    def _market(self, point, market, expedites):
        for day in self.days:
            mean = number(market, "daily_demand")
            delivered = self.variable(self._margin(market))
            lost = self.variable(-number(market, "lost_sale_cost"))
            self.leaving[*point, day].append((1, delivered))
            rushed = [self.variable(float(market["price"]) - float(row["unit_cost"])) for row in expedites]
            for row, units in zip(expedites, rushed, strict=True):
                self.leaving[row["origin"], row["item"], day].append((1, units))
            demand = self.state.demand.get(point, mean) if day == 1 else mean
            self.equal(_plus([delivered, lost, *rushed]), demand)  # 22

    def _stock_point(self, point, stock):
        least, most = number(stock, "min_stock"), number(stock, "max_stock", INF)
        held = self._carried(self.state.stock.get(point, 0.0), number(stock, "holding_cost"))
        self.inventory[point] = held
        under, over = self.variable(), self.variable()  # Day 0 is free.
        for day in self.days:
            key = (*point, day)
            if self.on_order[key]:
                position = _plus([*self.on_order[key], held[day]])
                self.row([*position, (1, under)], least=least)  # 6, 13
                self.row([*position, (-1, over)], most=most)  # 7, 14
            under = self.variable(-number(stock, "shortage_penalty"))
            over = self.variable(-number(stock, "overstock_penalty"))
            taken = [(-coefficient, variable) for coefficient, variable in self.leaving[key]]
            closing = [(1, held[day]), *self.made[key], *self.arriving[key], *taken]
            self.row([(1, held[day]), *taken], least=0)  # 2, 20, 28
            self.equal([*closing, (-1, held[day + 1])], -self.due[key])  # 5, 21, 23
            self.row([*closing, (1, under)], least=least - self.due[key])  # 8, 19, 25
            self.row([*closing, (-1, over)], most=most - self.due[key])  # 9, 18, 24

    def _system_stock(self, item):
        """15 and 16, made soft at a price that no sale can pay."""
        worth = max(float(row["price"]) + number(row, "lost_sale_cost") for row in self.markets.values())
        points = [key for key in self.inventory if key[1] == item["item"] and self.kind[key[0]] == "plant"]
        for day in self.days:
            spare = []
            for point in points:
                spare += [*self.made[*point, day], (1, self.inventory[point][day])]
                spare += _minus(self.ordered_from[*point, day])
            self.row([*spare, (1, self.variable(-100 * worth))], least=number(item, "system_min"))
            self.row([*spare, (-1, self.variable(-100 * worth))], most=number(item, "system_max", INF))


def _on_scip(model, gap):
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.setParam("limits/gap", gap)
    variables = [
        scip.addVar(obj=profit, ub=None if upper == INF else upper, vtype="I" if whole else "C")
        for profit, upper, whole in zip(model.profit, model.upper, model.whole, strict=True)
    ]
    for terms, least, most in model.rows:
        total = pyscipopt.quicksum(coefficient * variables[index] for index, coefficient in terms.items())
        scip.addCons(total == least if least == most else total <= most if least == -INF else total >= least)
    scip.setMaximize()
    scip.optimize()
    assert scip.getStatus() in ("optimal", "gaplimit"), scip.getStatus()
    optimum = Optimum(scip.getObjVal(), scip.getDualbound())
    scip.freeProb()
    return optimum


def _on_highs(model, gap):
    import highspy

    lp = highspy.HighsLp()
    lp.sense_ = highspy.ObjSense.kMaximize
    lp.num_col_, lp.num_row_ = len(model.profit), len(model.rows)
    lp.col_cost_, lp.col_lower_, lp.col_upper_ = model.profit, [0.0] * lp.num_col_, model.upper
    lp.integrality_ = [highspy.HighsVarType(int(whole)) for whole in model.whole]
    sums, lp.row_lower_, lp.row_upper_ = zip(*model.rows, strict=True)
    lp.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    lp.a_matrix_.start_ = [0, *accumulate(map(len, sums))]
    lp.a_matrix_.index_ = [index for terms in sums for index in terms]
    lp.a_matrix_.value_ = [coefficient for terms in sums for coefficient in terms.values()]
    highs = highspy.Highs()
    for option, value in (("output_flag", False), ("threads", 1), ("mip_rel_gap", gap)):
        highs.setOptionValue(option, value)
    highs.passModel(lp)
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal, highs.getModelStatus()
    return Optimum(highs.getInfo().objective_function_value, highs.getInfo().mip_dual_bound)
