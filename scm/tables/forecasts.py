"""The forecast that a study used, packed small. The view `forecasts` unpacks it into days."""

from scm.tables.base import DAY, StudyTable, column


class ForecastMarkets(StudyTable, table=True):
    """One row per study and market: its forecast for a plain day, and the totals of its backtest."""

    site: str = column("Site of the market")
    item: str = column("Item")
    model: str = column("Where the forecast comes from: stated, or the parts that history showed")
    quantity: float = column("Mean of a day, before the factor of forecast_steps", "units")
    sd: float = column("Standard deviation of such a day", "units")
    power: float = column("A deviation follows its mean to this power", "number")
    unit_sd: float = column("Deviation of a quantity of 1 in the forecast table", "units")
    level_sd: float = column("Deviation of the error that lasts for weeks, over the mean", "share")
    history_from: int | None = column("First day of the history; blank if it never sold", DAY, blank=None)
    history_to: int | None = column("Last day of the history", DAY, blank=None)
    latest: float = column("Sales a day in the history's last week or month", "units per day")
    tested_days: int = column("Days that the backtest forecast", "days")
    demand: float = column("Demand on those days", "units")
    forecast: float = column("What was forecast for them", "units")
    missed: float = column("Sum of the absolute errors of their weeks, or months", "units")
    naive_missed: float = column("The same for repeating the last week or month that was known", "units")


class ForecastWeekdays(StudyTable, table=True):
    """Seven rows per study and market whose weekdays differ. They replace its plain day."""

    site: str = column("Site of the market")
    item: str = column("Item")
    day: int = column("From 1 to 7; it stands for every seventh day from then", DAY)
    quantity: float = column("Mean, before the factor of forecast_steps", "units")
    sd: float = column("Standard deviation", "units")


class ForecastSteps(StudyTable, table=True):
    """One row per study, market and run of days on which trend, season or a closure moves the forecast."""

    site: str = column("Site of the market")
    item: str = column("Item")
    first_day: int = column("First day of the run", DAY)
    last_day: int = column("Its last day", DAY)
    factor: float = column("Multiplies the mean", "factor")
