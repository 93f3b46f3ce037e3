-- One row per market, with what the input states of its demand.
SELECT site, item, daily_demand, demand_sd, distribution FROM markets ORDER BY site, item
