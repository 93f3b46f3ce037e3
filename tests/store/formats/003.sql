-- A database of format 3. See tests/store/frozen.py.
CREATE TABLE base_measures(run_id INTEGER NOT NULL, measure VARCHAR NOT NULL, amount DOUBLE);
CREATE TABLE base_totals(run_id INTEGER NOT NULL, "action" VARCHAR NOT NULL, site VARCHAR NOT NULL, destination VARCHAR, item VARCHAR NOT NULL, today DOUBLE NOT NULL, quantity DOUBLE NOT NULL, "value" DOUBLE NOT NULL);
CREATE TABLE bom(study_id INTEGER NOT NULL, product VARCHAR NOT NULL, component VARCHAR NOT NULL, quantity DOUBLE NOT NULL, scrap_rate DOUBLE NOT NULL);
INSERT INTO "bom" VALUES
(1, 'P', 'R', '2.0', '0.0'),
(2, 'P', 'R', '2.0', '0.0');
CREATE TABLE bom_terms(study_id INTEGER NOT NULL, product VARCHAR NOT NULL, component VARCHAR NOT NULL, quantity DOUBLE NOT NULL, scenario VARCHAR NOT NULL, scrap_rate DOUBLE NOT NULL);
INSERT INTO "bom_terms" VALUES
(1, 'P', 'R', '2.0', 'fire', '0.0'),
(2, 'P', 'R', '2.0', 'as given', '0.0');
CREATE TABLE bounds(study_id INTEGER NOT NULL, scenario VARCHAR NOT NULL, replication INTEGER NOT NULL, hindsight_bound DOUBLE, fingerprint VARCHAR NOT NULL);
INSERT INTO "bounds" VALUES
(1, 'fire', 1, '916.7467314699568', 'bbc6834ba213c16fb70cd69a6a9a5a87'),
(1, 'fire', 2, '916.7702492724154', '68a0ec6b1ea3bb1f29cedc02db2026f1');
CREATE TABLE calendar(study_id INTEGER NOT NULL, site VARCHAR NOT NULL, "day" INTEGER, weekday VARCHAR, capacity_factor DOUBLE NOT NULL, receives BOOLEAN NOT NULL);
INSERT INTO "calendar" VALUES
(1, 'F', NULL, 'sunday', '0.0', True),
(2, 'F', NULL, 'sunday', '0.0', True);
CREATE TABLE changes(study_id INTEGER NOT NULL, scenario VARCHAR NOT NULL, table_name VARCHAR NOT NULL, column_name VARCHAR NOT NULL, site VARCHAR, item VARCHAR, "value" DOUBLE, factor DOUBLE, "position" INTEGER NOT NULL, "resource" VARCHAR, text_value VARCHAR);
INSERT INTO "changes" VALUES
(1, 'fire', 'markets', 'price', NULL, NULL, NULL, '1.5', 1, NULL, NULL);
CREATE TABLE deletions(deleted_study_id INTEGER NOT NULL, "name" VARCHAR NOT NULL, kind VARCHAR NOT NULL, created_at TIMESTAMP NOT NULL, deleted_at TIMESTAMP NOT NULL, first_run_id INTEGER NOT NULL, last_run_id INTEGER NOT NULL);
CREATE TABLE deliveries(run_id INTEGER NOT NULL, "day" INTEGER NOT NULL, order_id INTEGER NOT NULL, site VARCHAR NOT NULL, item VARCHAR NOT NULL, quantity DOUBLE NOT NULL, price DOUBLE);
INSERT INTO "deliveries" VALUES
(1, 3, 1, 'W', 'P', '7.0', '13.0'),
(2, 2, 1, 'W', 'P', '7.0', '13.0'),
(3, 3, 1, 'W', 'P', '7.0', '13.0'),
(4, 2, 1, 'W', 'P', '7.0', '13.0'),
(5, 2, 1, 'W', 'P', '7.0', '13.0');
CREATE TABLE demand(study_id INTEGER NOT NULL, site VARCHAR NOT NULL, item VARCHAR NOT NULL, "day" INTEGER NOT NULL, quantity DOUBLE NOT NULL, replication INTEGER, period_start INTEGER);
INSERT INTO "demand" VALUES
(1, 'W', 'P', 0, '9.0', NULL, NULL),
(2, 'W', 'P', 0, '9.0', NULL, NULL);
CREATE TABLE disruption_log(run_id INTEGER NOT NULL, kind VARCHAR NOT NULL, site VARCHAR NOT NULL, destination VARCHAR, item VARCHAR, first_day INTEGER NOT NULL, last_day INTEGER NOT NULL, severity DOUBLE NOT NULL, "resource" VARCHAR);
INSERT INTO "disruption_log" VALUES
(1, 'stock_loss', 'W', NULL, 'P', 2, 2, '1.0', NULL),
(2, 'stock_loss', 'W', NULL, 'P', 2, 2, '1.0', NULL),
(3, 'stock_loss', 'W', NULL, 'P', 2, 2, '1.0', NULL),
(4, 'stock_loss', 'W', NULL, 'P', 2, 2, '1.0', NULL);
CREATE TABLE disruptions(study_id INTEGER NOT NULL, scenario VARCHAR NOT NULL, kind VARCHAR NOT NULL, site_kind VARCHAR, site VARCHAR, item VARCHAR, destination VARCHAR, "start" INTEGER NOT NULL, "days" INTEGER, "share" DOUBLE NOT NULL, severity DOUBLE NOT NULL, chance DOUBLE, notice_days INTEGER NOT NULL, "position" INTEGER NOT NULL, "resource" VARCHAR);
INSERT INTO "disruptions" VALUES
(1, 'fire', 'stock_loss', NULL, 'W', NULL, NULL, 2, NULL, '1.0', '1.0', NULL, 0, 1, NULL);
CREATE TABLE expedite_terms(study_id INTEGER NOT NULL, origin VARCHAR NOT NULL, destination VARCHAR NOT NULL, item VARCHAR NOT NULL, unit_cost DOUBLE NOT NULL, scenario VARCHAR NOT NULL);
INSERT INTO "expedite_terms" VALUES
(1, 'F', 'W', 'P', '3.0', 'fire'),
(2, 'F', 'W', 'P', '3.0', 'as given');
CREATE TABLE expedites(study_id INTEGER NOT NULL, origin VARCHAR NOT NULL, destination VARCHAR NOT NULL, item VARCHAR NOT NULL, unit_cost DOUBLE NOT NULL);
INSERT INTO "expedites" VALUES
(1, 'F', 'W', 'P', '3.0'),
(2, 'F', 'W', 'P', '3.0');
CREATE TABLE forecast(study_id INTEGER NOT NULL, site VARCHAR NOT NULL, item VARCHAR NOT NULL, "day" INTEGER NOT NULL, quantity DOUBLE NOT NULL, period_start INTEGER, sd DOUBLE);
INSERT INTO "forecast" VALUES
(1, 'W', 'P', 2, '11.0', NULL, NULL),
(2, 'W', 'P', 2, '11.0', NULL, NULL);
CREATE TABLE forecast_markets(study_id INTEGER NOT NULL, site VARCHAR NOT NULL, item VARCHAR NOT NULL, model VARCHAR NOT NULL, quantity DOUBLE NOT NULL, sd DOUBLE NOT NULL, power DOUBLE NOT NULL, unit_sd DOUBLE NOT NULL, level_sd DOUBLE NOT NULL, history_from INTEGER, history_to INTEGER, latest DOUBLE NOT NULL, tested_days INTEGER NOT NULL, demand DOUBLE NOT NULL, forecast DOUBLE NOT NULL, missed DOUBLE NOT NULL, naive_missed DOUBLE NOT NULL);
INSERT INTO "forecast_markets" VALUES
(1, 'W', 'P', 'stated', '50.0', '10.0', '1.0', '0.2', '0.0', 0, 0, '9.0', 0, '0.0', '0.0', '0.0', '0.0'),
(2, 'W', 'P', 'stated', '50.0', '10.0', '1.0', '0.2', '0.0', 0, 0, '9.0', 0, '0.0', '0.0', '0.0', '0.0');
CREATE TABLE forecast_steps(study_id INTEGER NOT NULL, site VARCHAR NOT NULL, item VARCHAR NOT NULL, first_day INTEGER NOT NULL, last_day INTEGER NOT NULL, factor DOUBLE NOT NULL);
CREATE TABLE forecast_weekdays(study_id INTEGER NOT NULL, site VARCHAR NOT NULL, item VARCHAR NOT NULL, "day" INTEGER NOT NULL, quantity DOUBLE NOT NULL, sd DOUBLE NOT NULL);
CREATE TABLE gross_anova(study_id INTEGER NOT NULL, scenario VARCHAR NOT NULL, item VARCHAR, error_df INTEGER NOT NULL, error_mean_square DOUBLE, f_value DOUBLE, p_value DOUBLE, tukey_range DOUBLE, note VARCHAR);
INSERT INTO "gross_anova" VALUES
(1, 'fire', 'P', 2, '0.0', NULL, NULL, NULL, 'Every replication gave the same result, so there is no chance variation to test against.'),
(1, 'fire', NULL, 2, '0.0', NULL, NULL, NULL, 'Every replication gave the same result, so there is no chance variation to test against.');
CREATE TABLE gross_groups(study_id INTEGER NOT NULL, scenario VARCHAR NOT NULL, item VARCHAR, "policy" VARCHAR NOT NULL, rank INTEGER NOT NULL, replications INTEGER NOT NULL, daily_mean DOUBLE NOT NULL, duncan_group VARCHAR, tukey_group VARCHAR);
INSERT INTO "gross_groups" VALUES
(1, 'fire', 'P', 'O''Neill', 1, 2, '156.33333333333334', NULL, NULL),
(1, 'fire', 'P', 'far', 2, 2, '156.33333333333334', NULL, NULL),
(1, 'fire', NULL, 'O''Neill', 1, 2, '156.33333333333334', NULL, NULL),
(1, 'fire', NULL, 'far', 2, 2, '156.33333333333334', NULL, NULL);
CREATE TABLE gross_ranges(study_id INTEGER NOT NULL, scenario VARCHAR NOT NULL, item VARCHAR, means INTEGER NOT NULL, critical_range DOUBLE NOT NULL);
CREATE TABLE in_transit(study_id INTEGER NOT NULL, origin VARCHAR NOT NULL, destination VARCHAR NOT NULL, item VARCHAR NOT NULL, quantity DOUBLE NOT NULL, arrival INTEGER NOT NULL, "order" VARCHAR, movable BOOLEAN NOT NULL, started BOOLEAN NOT NULL);
INSERT INTO "in_transit" VALUES
(1, 'F', 'W', 'P', '5.0', 5, 'TO1', False, True),
(2, 'F', 'W', 'P', '5.0', 5, 'TO1', False, True);
CREATE TABLE items(study_id INTEGER NOT NULL, item VARCHAR NOT NULL, kind VARCHAR NOT NULL, system_min DOUBLE NOT NULL, system_max DOUBLE, unit_value DOUBLE, divisible BOOLEAN, unit VARCHAR, description VARCHAR, service_level DOUBLE, "load" DOUBLE NOT NULL);
INSERT INTO "items" VALUES
(1, 'P', 'product', '0.0', NULL, NULL, NULL, NULL, NULL, NULL, '1.0'),
(1, 'R', 'material', '0.0', NULL, NULL, NULL, NULL, NULL, NULL, '1.0'),
(2, 'P', 'product', '0.0', NULL, NULL, NULL, NULL, NULL, NULL, '1.0'),
(2, 'R', 'material', '0.0', NULL, NULL, NULL, NULL, NULL, NULL, '1.0');
CREATE TABLE lane_terms(study_id INTEGER NOT NULL, origin VARCHAR NOT NULL, destination VARCHAR NOT NULL, item VARCHAR NOT NULL, lead_days DOUBLE NOT NULL, lead_days_sd DOUBLE NOT NULL, unit_cost DOUBLE NOT NULL, transit_cost DOUBLE NOT NULL, capacity DOUBLE, min_order DOUBLE NOT NULL, multiple DOUBLE NOT NULL, order_cost DOUBLE NOT NULL, scenario VARCHAR NOT NULL);
INSERT INTO "lane_terms" VALUES
(1, 'F', 'W', 'P', '1.0', '0.5', '0.0', '0.0', NULL, '0.0', '0.0', '0.0', 'fire'),
(1, 'S', 'F', 'R', '1.0', '0.0', '0.0', '0.0', NULL, '0.0', '0.0', '0.0', 'fire'),
(2, 'F', 'W', 'P', '1.0', '0.5', '0.0', '0.0', NULL, '0.0', '0.0', '0.0', 'as given'),
(2, 'S', 'F', 'R', '1.0', '0.0', '0.0', '0.0', NULL, '0.0', '0.0', '0.0', 'as given');
CREATE TABLE lanes(study_id INTEGER NOT NULL, origin VARCHAR NOT NULL, destination VARCHAR NOT NULL, item VARCHAR NOT NULL, lead_days DOUBLE NOT NULL, lead_days_sd DOUBLE NOT NULL, unit_cost DOUBLE NOT NULL, transit_cost DOUBLE NOT NULL, capacity DOUBLE, min_order DOUBLE NOT NULL, multiple DOUBLE NOT NULL, order_cost DOUBLE NOT NULL);
INSERT INTO "lanes" VALUES
(1, 'F', 'W', 'P', '1.0', '0.5', '0.0', '0.0', NULL, '0.0', '0.0', '0.0'),
(1, 'S', 'F', 'R', '1.0', '0.0', '0.0', '0.0', NULL, '0.0', '0.0', '0.0'),
(2, 'F', 'W', 'P', '1.0', '0.5', '0.0', '0.0', NULL, '0.0', '0.0', '0.0'),
(2, 'S', 'F', 'R', '1.0', '0.0', '0.0', '0.0', NULL, '0.0', '0.0', '0.0');
CREATE TABLE limit_terms(study_id INTEGER NOT NULL, "name" VARCHAR NOT NULL, measure VARCHAR NOT NULL, maximum DOUBLE NOT NULL, site VARCHAR, scenario VARCHAR NOT NULL);
INSERT INTO "limit_terms" VALUES
(1, 'All', 'load', '900.0', NULL, 'fire'),
(1, 'Room', 'load', '500.0', 'W', 'fire'),
(2, 'All', 'load', '900.0', NULL, 'as given'),
(2, 'Room', 'load', '500.0', 'W', 'as given');
CREATE TABLE limits(study_id INTEGER NOT NULL, "name" VARCHAR NOT NULL, measure VARCHAR NOT NULL, maximum DOUBLE NOT NULL, site VARCHAR);
INSERT INTO "limits" VALUES
(1, 'All', 'load', '900.0', NULL),
(1, 'Room', 'load', '500.0', 'W'),
(2, 'All', 'load', '900.0', NULL),
(2, 'Room', 'load', '500.0', 'W');
CREATE TABLE link_orders(run_id INTEGER NOT NULL, "day" INTEGER NOT NULL, origin VARCHAR NOT NULL, destination VARCHAR NOT NULL, "load" DOUBLE NOT NULL, trucks INTEGER NOT NULL);
INSERT INTO "link_orders" VALUES
(1, 1, 'S', 'F', '60.0', 2),
(1, 2, 'S', 'F', '60.0', 2),
(1, 3, 'S', 'F', '60.0', 2),
(3, 1, 'S', 'F', '60.0', 2),
(3, 2, 'S', 'F', '60.0', 2),
(3, 3, 'S', 'F', '60.0', 2),
(5, 1, 'S', 'F', '60.0', 2),
(5, 2, 'S', 'F', '60.0', 2),
(5, 3, 'S', 'F', '60.0', 2);
CREATE TABLE link_terms(study_id INTEGER NOT NULL, origin VARCHAR NOT NULL, destination VARCHAR NOT NULL, order_cost DOUBLE NOT NULL, min_value DOUBLE NOT NULL, order_weekdays VARCHAR, truck_load DOUBLE, truck_cost DOUBLE NOT NULL, scenario VARCHAR NOT NULL);
INSERT INTO "link_terms" VALUES
(1, 'S', 'F', '2.0', '0.0', NULL, '40.0', '0.0', 'fire'),
(2, 'S', 'F', '2.0', '0.0', NULL, '40.0', '0.0', 'as given');
CREATE TABLE links(study_id INTEGER NOT NULL, origin VARCHAR NOT NULL, destination VARCHAR NOT NULL, order_cost DOUBLE NOT NULL, min_value DOUBLE NOT NULL, order_weekdays VARCHAR, truck_load DOUBLE, truck_cost DOUBLE NOT NULL);
INSERT INTO "links" VALUES
(1, 'S', 'F', '2.0', '0.0', NULL, '40.0', '0.0'),
(2, 'S', 'F', '2.0', '0.0', NULL, '40.0', '0.0');
CREATE TABLE "mapping"(study_id INTEGER NOT NULL, table_name VARCHAR NOT NULL, column_name VARCHAR NOT NULL, "source" VARCHAR, "value" VARCHAR, factor DOUBLE, file VARCHAR);
INSERT INTO "mapping" VALUES
(1, 'supply', 'item', NULL, NULL, NULL, NULL),
(1, 'supply', 'max_per_day', NULL, NULL, NULL, NULL),
(1, 'supply', 'supplier', NULL, NULL, NULL, NULL),
(2, 'supply', 'item', NULL, NULL, NULL, NULL),
(2, 'supply', 'max_per_day', NULL, NULL, NULL, NULL),
(2, 'supply', 'supplier', NULL, NULL, NULL, NULL);
CREATE TABLE marginal_values(run_id INTEGER NOT NULL, kind VARCHAR NOT NULL, site VARCHAR NOT NULL, destination VARCHAR, item VARCHAR, given DOUBLE NOT NULL, step DOUBLE NOT NULL, marginal_value DOUBLE, "resource" VARCHAR);
INSERT INTO "marginal_values" VALUES
(5, 'on_hand', 'F', NULL, 'R', '40.0', '0.1', '4.2675', NULL),
(5, 'on_hand', 'W', NULL, 'P', '25.0', '0.1', '11.9', NULL),
(5, 'supply', 'S', NULL, 'R', '60.0', '0.1', '9.9325', NULL);
CREATE TABLE market_terms(study_id INTEGER NOT NULL, site VARCHAR NOT NULL, item VARCHAR NOT NULL, price DOUBLE NOT NULL, daily_demand DOUBLE, demand_sd DOUBLE, delivery_cost DOUBLE NOT NULL, lost_sale_cost DOUBLE NOT NULL, distribution VARCHAR NOT NULL, backorder_cost DOUBLE, backlog DOUBLE NOT NULL, scenario VARCHAR NOT NULL, notice_days INTEGER NOT NULL, service_level DOUBLE);
INSERT INTO "market_terms" VALUES
(1, 'W', 'P', '18.0', '50.0', '10.0', '0.0', '0.0', 'gamma', NULL, '0.0', 'fire', 0, NULL),
(2, 'W', 'P', '12.0', '50.0', '10.0', '0.0', '0.0', 'gamma', NULL, '0.0', 'as given', 0, NULL);
CREATE TABLE markets(study_id INTEGER NOT NULL, site VARCHAR NOT NULL, item VARCHAR NOT NULL, price DOUBLE NOT NULL, daily_demand DOUBLE, demand_sd DOUBLE, delivery_cost DOUBLE NOT NULL, lost_sale_cost DOUBLE NOT NULL, distribution VARCHAR NOT NULL, backorder_cost DOUBLE, backlog DOUBLE NOT NULL, notice_days INTEGER NOT NULL, service_level DOUBLE);
INSERT INTO "markets" VALUES
(1, 'W', 'P', '12.0', '50.0', '10.0', '0.0', '0.0', 'gamma', NULL, '0.0', 0, NULL),
(2, 'W', 'P', '12.0', '50.0', '10.0', '0.0', '0.0', 'gamma', NULL, '0.0', 0, NULL);
CREATE TABLE messages(run_id INTEGER NOT NULL, "order" VARCHAR, message VARCHAR NOT NULL, cause VARCHAR NOT NULL, origin VARCHAR NOT NULL, site VARCHAR NOT NULL, item VARCHAR NOT NULL, quantity DOUBLE NOT NULL, "day" INTEGER NOT NULL, new_day INTEGER, "value" DOUBLE NOT NULL, movable BOOLEAN NOT NULL);
INSERT INTO "messages" VALUES
(5, 'TO1', 'expedite', 'shortage', 'F', 'W', 'P', '5.0', 5, 1, '61.9', False);
CREATE TABLE notices(study_id INTEGER NOT NULL, "position" INTEGER NOT NULL, message VARCHAR NOT NULL);
INSERT INTO "notices" VALUES
(1, 1, 'Load is above capacity: plants, suppliers and lanes can meet only 61.7% of average demand. The first to go short would be P at W.'),
(1, 2, 'Policy O''Neill has a horizon of 2 days, shorter than the 6-day chain from order to sale, so it may not see why it should buy. Leave horizon blank to cover the chain.'),
(2, 1, 'Load is above capacity: plants, suppliers and lanes can meet only 61.7% of average demand. The first to go short would be P at W.');
CREATE TABLE orders(study_id INTEGER NOT NULL, site VARCHAR NOT NULL, item VARCHAR NOT NULL, due INTEGER NOT NULL, quantity DOUBLE NOT NULL, "order" VARCHAR, order_line VARCHAR, customer VARCHAR, priority INTEGER, price DOUBLE);
INSERT INTO "orders" VALUES
(1, 'W', 'P', 2, '7.0', 'SO1', NULL, NULL, NULL, '13.0'),
(2, 'W', 'P', 2, '7.0', 'SO1', NULL, NULL, NULL, '13.0');
CREATE TABLE paired_differences(study_id INTEGER NOT NULL, scenario VARCHAR NOT NULL, "policy" VARCHAR NOT NULL, other_policy VARCHAR NOT NULL, daily_difference DOUBLE NOT NULL, low DOUBLE, high DOUBLE, significant BOOLEAN NOT NULL, p_value DOUBLE, tukey_p_value DOUBLE, replications_needed INTEGER);
INSERT INTO "paired_differences" VALUES
(1, 'fire', 'O''Neill', 'far', '42.333333333333314', '42.333333333333314', '42.333333333333314', True, NULL, NULL, NULL);
CREATE TABLE pegs(run_id INTEGER NOT NULL, supply_id INTEGER NOT NULL, demand VARCHAR NOT NULL, for_supply_id INTEGER, order_id INTEGER, "day" INTEGER, quantity DOUBLE NOT NULL);
INSERT INTO "pegs" VALUES
(5, 1, 'supply', 11, NULL, 1, '10.0'),
(5, 2, 'supply', 12, NULL, 3, '20.0'),
(5, 3, 'supply', 14, NULL, 4, '15.0'),
(5, 3, 'supply', 15, NULL, 4, '15.0'),
(5, 4, 'supply', 16, NULL, 5, '30.0'),
(5, 5, 'supply', 17, NULL, 6, '30.0'),
(5, 6, 'supply', 2, NULL, 2, '40.0'),
(5, 7, 'supply', 3, NULL, 3, '60.0'),
(5, 8, 'supply', 4, NULL, 4, '60.0'),
(5, 9, 'supply', 5, NULL, 5, '60.0'),
(5, 10, 'forecast', NULL, NULL, 1, '18.0'),
(5, 10, 'order', NULL, 1, 2, '7.0'),
(5, 11, 'forecast', NULL, NULL, 1, '10.0'),
(5, 12, 'forecast', NULL, NULL, 1, '20.0'),
(5, 13, 'forecast', NULL, NULL, 1, '5.0'),
(5, 14, 'forecast', NULL, NULL, 1, '15.0'),
(5, 15, 'forecast', NULL, NULL, 1, '15.0'),
(5, 16, 'forecast', NULL, NULL, 1, '30.0'),
(5, 17, 'forecast', NULL, NULL, 1, '30.0');
CREATE TABLE plan_lines(run_id INTEGER NOT NULL, "day" INTEGER NOT NULL, for_day INTEGER NOT NULL, "action" VARCHAR NOT NULL, site VARCHAR NOT NULL, destination VARCHAR, item VARCHAR, quantity DOUBLE NOT NULL);
INSERT INTO "plan_lines" VALUES
(1, 1, 1, 'buy', 'S', 'F', 'R', '60.0'),
(1, 1, 1, 'sell', 'W', NULL, 'P', '18.0'),
(1, 1, 1, 'ship', 'F', 'W', 'P', '10.0'),
(1, 2, 2, 'buy', 'S', 'F', 'R', '60.0'),
(1, 2, 2, 'make', 'F', NULL, 'P', '20.0'),
(1, 3, 3, 'buy', 'S', 'F', 'R', '60.0'),
(1, 3, 3, 'make', 'F', NULL, 'P', '30.0'),
(1, 3, 3, 'sell', 'W', NULL, 'P', '10.0'),
(1, 3, 3, 'ship', 'F', 'W', 'P', '20.0'),
(2, 1, 1, 'make', 'F', NULL, 'P', '20.0'),
(2, 1, 1, 'sell', 'W', NULL, 'P', '18.0'),
(2, 1, 1, 'ship', 'F', 'W', 'P', '10.0'),
(2, 2, 2, 'expedite', 'F', 'W', 'P', '7.0'),
(2, 2, 2, 'ship', 'F', 'W', 'P', '13.0'),
(2, 3, 3, 'sell', 'W', NULL, 'P', '10.0'),
(3, 1, 1, 'buy', 'S', 'F', 'R', '60.0'),
(3, 1, 1, 'sell', 'W', NULL, 'P', '18.0'),
(3, 1, 1, 'ship', 'F', 'W', 'P', '10.0'),
(3, 2, 2, 'buy', 'S', 'F', 'R', '60.0'),
(3, 2, 2, 'make', 'F', NULL, 'P', '20.0'),
(3, 3, 3, 'buy', 'S', 'F', 'R', '60.0'),
(3, 3, 3, 'make', 'F', NULL, 'P', '30.0'),
(3, 3, 3, 'sell', 'W', NULL, 'P', '10.0'),
(3, 3, 3, 'ship', 'F', 'W', 'P', '20.0'),
(4, 1, 1, 'make', 'F', NULL, 'P', '20.0'),
(4, 1, 1, 'sell', 'W', NULL, 'P', '18.0'),
(4, 1, 1, 'ship', 'F', 'W', 'P', '10.0'),
(4, 2, 2, 'expedite', 'F', 'W', 'P', '7.0'),
(4, 2, 2, 'ship', 'F', 'W', 'P', '13.0'),
(4, 3, 3, 'sell', 'W', NULL, 'P', '10.0'),
(5, 1, 1, 'buy', 'S', 'F', 'R', '60.0'),
(5, 1, 1, 'sell', 'W', NULL, 'P', '18.0'),
(5, 1, 1, 'ship', 'F', 'W', 'P', '10.0'),
(5, 1, 2, 'buy', 'S', 'F', 'R', '60.0'),
(5, 1, 2, 'make', 'F', NULL, 'P', '20.0'),
(5, 1, 2, 'sell', 'W', NULL, 'P', '7.0'),
(5, 1, 3, 'buy', 'S', 'F', 'R', '60.0'),
(5, 1, 3, 'make', 'F', NULL, 'P', '30.0'),
(5, 1, 3, 'sell', 'W', NULL, 'P', '10.0'),
(5, 1, 3, 'ship', 'F', 'W', 'P', '20.0'),
(5, 1, 4, 'expedite', 'F', 'W', 'P', '15.0'),
(5, 1, 4, 'make', 'F', NULL, 'P', '30.0'),
(5, 1, 4, 'ship', 'F', 'W', 'P', '15.0'),
(5, 1, 5, 'expedite', 'F', 'W', 'P', '30.0'),
(5, 1, 5, 'make', 'F', NULL, 'P', '30.0'),
(5, 1, 5, 'sell', 'W', NULL, 'P', '20.0'),
(5, 1, 6, 'expedite', 'F', 'W', 'P', '30.0'),
(5, 1, 6, 'sell', 'W', NULL, 'P', '20.0');
CREATE TABLE "plans"(run_id INTEGER NOT NULL, "day" INTEGER NOT NULL, objective_value DOUBLE, bound DOUBLE, status VARCHAR NOT NULL, "seconds" DOUBLE NOT NULL, avoidable_cost DOUBLE, steps INTEGER, failed_steps INTEGER, limited_steps INTEGER, search_gain DOUBLE, worth DOUBLE);
INSERT INTO "plans" VALUES
(1, 1, '2375.9500000000003', '2375.9500000000003', 'optimal', '0.014075023000259534', NULL, NULL, NULL, NULL, NULL, NULL),
(1, 2, '794.5999999999999', '794.5999999999999', 'optimal', '0.011259884000537568', NULL, NULL, NULL, NULL, NULL, NULL),
(1, 3, '2559.8500000000004', '2560.105729016', 'optimal', '0.01114893599969946', NULL, NULL, NULL, NULL, NULL, NULL),
(2, 1, '934.9', '934.993396511', 'optimal', '0.012357031000647112', NULL, NULL, NULL, NULL, NULL, NULL),
(2, 2, '482.0', '482.0', 'optimal', '0.012752010999975028', NULL, NULL, NULL, NULL, NULL, NULL),
(2, 3, '411.7', '411.7', 'optimal', '0.01083100999949238', NULL, NULL, NULL, NULL, NULL, NULL),
(3, 1, '2375.9500000000003', '2375.9500000000003', 'optimal', '0.01363153100010095', NULL, NULL, NULL, NULL, NULL, NULL),
(3, 2, '794.5999999999999', '794.5999999999999', 'optimal', '0.011650485999780358', NULL, NULL, NULL, NULL, NULL, NULL),
(3, 3, '2559.8500000000004', '2560.105729016', 'optimal', '0.010251932999381097', NULL, NULL, NULL, NULL, NULL, NULL),
(4, 1, '934.9', '934.993396511', 'optimal', '0.012322937000135425', NULL, NULL, NULL, NULL, NULL, NULL),
(4, 2, '482.0', '482.0', 'optimal', '0.01080427899978531', NULL, NULL, NULL, NULL, NULL, NULL),
(4, 3, '411.7', '411.7', 'optimal', '0.00914440700034902', NULL, NULL, NULL, NULL, NULL, NULL),
(5, 1, '1517.9499999999998', '1517.9499999999998', 'optimal', '0.02986127399981342', NULL, NULL, NULL, NULL, NULL, NULL);
CREATE TABLE plant_daily(run_id INTEGER NOT NULL, "day" INTEGER NOT NULL, plant VARCHAR NOT NULL, running BOOLEAN NOT NULL, busy_hours DOUBLE NOT NULL, idle_hours DOUBLE NOT NULL, extra_shifts INTEGER NOT NULL, setup_hours DOUBLE NOT NULL);
INSERT INTO "plant_daily" VALUES
(1, 1, 'F', False, '0.0', '8.0', 0, '0.0'),
(1, 2, 'F', True, '4.0', '4.0', 0, '0.0'),
(1, 3, 'F', True, '6.0', '2.0', 0, '0.0'),
(2, 1, 'F', True, '4.0', '4.0', 0, '0.0'),
(2, 2, 'F', False, '0.0', '8.0', 0, '0.0'),
(2, 3, 'F', False, '0.0', '8.0', 0, '0.0'),
(3, 1, 'F', False, '0.0', '8.0', 0, '0.0'),
(3, 2, 'F', True, '4.0', '4.0', 0, '0.0'),
(3, 3, 'F', True, '6.0', '2.0', 0, '0.0'),
(4, 1, 'F', True, '4.0', '4.0', 0, '0.0'),
(4, 2, 'F', False, '0.0', '8.0', 0, '0.0'),
(4, 3, 'F', False, '0.0', '8.0', 0, '0.0'),
(5, 1, 'F', False, '0.0', '8.0', 0, '0.0'),
(5, 2, 'F', True, '4.0', '4.0', 0, '0.0'),
(5, 3, 'F', True, '6.0', '2.0', 0, '0.0'),
(5, 4, 'F', True, '6.0', '2.0', 0, '0.0'),
(5, 5, 'F', True, '6.0', '2.0', 0, '0.0'),
(5, 6, 'F', False, '0.0', '8.0', 0, '0.0');
CREATE TABLE plant_terms(study_id INTEGER NOT NULL, plant VARCHAR NOT NULL, shifts DOUBLE NOT NULL, hours_per_shift DOUBLE NOT NULL, setup_hours DOUBLE NOT NULL, setup_cost DOUBLE NOT NULL, idle_cost DOUBLE NOT NULL, extra_shifts INTEGER NOT NULL, extra_shift_cost DOUBLE NOT NULL, scenario VARCHAR NOT NULL);
INSERT INTO "plant_terms" VALUES
(1, 'F', '1.0', '8.0', '0.0', '15.0', '0.0', 0, '0.0', 'fire'),
(2, 'F', '1.0', '8.0', '0.0', '15.0', '0.0', 0, '0.0', 'as given');
CREATE TABLE plants(study_id INTEGER NOT NULL, plant VARCHAR NOT NULL, shifts DOUBLE NOT NULL, hours_per_shift DOUBLE NOT NULL, setup_hours DOUBLE NOT NULL, setup_cost DOUBLE NOT NULL, idle_cost DOUBLE NOT NULL, extra_shifts INTEGER NOT NULL, extra_shift_cost DOUBLE NOT NULL);
INSERT INTO "plants" VALUES
(1, 'F', '1.0', '8.0', '0.0', '15.0', '0.0', 0, '0.0'),
(2, 'F', '1.0', '8.0', '0.0', '15.0', '0.0', 0, '0.0');
CREATE TABLE policies(study_id INTEGER NOT NULL, "policy" VARCHAR NOT NULL, "method" VARCHAR NOT NULL, horizon INTEGER, replan_days INTEGER NOT NULL, integer_days INTEGER, gap DOUBLE NOT NULL, time_limit DOUBLE, knows_today BOOLEAN NOT NULL, knows_end BOOLEAN, "position" INTEGER NOT NULL, frozen_days INTEGER NOT NULL, keeps_plan BOOLEAN, effort VARCHAR NOT NULL);
INSERT INTO "policies" VALUES
(1, 'O''Neill', 'value_added', 2, 1, NULL, '0.0001', NULL, True, NULL, 2, 0, NULL, 'normal'),
(1, 'far', 'standard', 6, 1, NULL, '0.0001', NULL, True, NULL, 1, 0, NULL, 'normal'),
(2, 'far', 'standard', 6, 1, NULL, '0.0001', NULL, True, NULL, 1, 0, NULL, 'normal');
CREATE TABLE policy_means(study_id INTEGER NOT NULL, scenario VARCHAR NOT NULL, "policy" VARCHAR NOT NULL, rank INTEGER NOT NULL, replications INTEGER NOT NULL, daily_mean DOUBLE NOT NULL, low DOUBLE, high DOUBLE);
INSERT INTO "policy_means" VALUES
(1, 'fire', 'O''Neill', 1, 2, '184.29999999999998', '184.29999999999998', '184.29999999999998'),
(1, 'fire', 'far', 2, 2, '141.96666666666667', '141.96666666666667', '141.96666666666667');
CREATE TABLE production(study_id INTEGER NOT NULL, plant VARCHAR NOT NULL, product VARCHAR NOT NULL, units_per_hour DOUBLE, max_per_day DOUBLE, unit_cost DOUBLE NOT NULL, setup_hours DOUBLE NOT NULL, setup_cost DOUBLE NOT NULL, min_lot DOUBLE NOT NULL, lead_days INTEGER NOT NULL, yield_rate DOUBLE NOT NULL);
INSERT INTO "production" VALUES
(1, 'F', 'P', '5.0', NULL, '0.0', '0.0', '0.0', '0.0', 0, '1.0'),
(2, 'F', 'P', '5.0', NULL, '0.0', '0.0', '0.0', '0.0', 0, '1.0');
CREATE TABLE production_daily(run_id INTEGER NOT NULL, "day" INTEGER NOT NULL, plant VARCHAR NOT NULL, product VARCHAR NOT NULL, quantity DOUBLE NOT NULL, ready_day INTEGER NOT NULL, scrapped DOUBLE NOT NULL);
INSERT INTO "production_daily" VALUES
(1, 1, 'F', 'P', '0.0', 1, '0.0'),
(1, 2, 'F', 'P', '20.0', 2, '0.0'),
(1, 3, 'F', 'P', '30.0', 3, '0.0'),
(2, 1, 'F', 'P', '20.0', 1, '0.0'),
(2, 2, 'F', 'P', '0.0', 2, '0.0'),
(2, 3, 'F', 'P', '0.0', 3, '0.0'),
(3, 1, 'F', 'P', '0.0', 1, '0.0'),
(3, 2, 'F', 'P', '20.0', 2, '0.0'),
(3, 3, 'F', 'P', '30.0', 3, '0.0'),
(4, 1, 'F', 'P', '20.0', 1, '0.0'),
(4, 2, 'F', 'P', '0.0', 2, '0.0'),
(4, 3, 'F', 'P', '0.0', 3, '0.0'),
(5, 1, 'F', 'P', '0.0', 1, '0.0'),
(5, 2, 'F', 'P', '20.0', 2, '0.0'),
(5, 3, 'F', 'P', '30.0', 3, '0.0'),
(5, 4, 'F', 'P', '30.0', 4, '0.0'),
(5, 5, 'F', 'P', '30.0', 5, '0.0'),
(5, 6, 'F', 'P', '0.0', 6, '0.0');
CREATE TABLE production_terms(study_id INTEGER NOT NULL, plant VARCHAR NOT NULL, product VARCHAR NOT NULL, units_per_hour DOUBLE, max_per_day DOUBLE, unit_cost DOUBLE NOT NULL, setup_hours DOUBLE NOT NULL, setup_cost DOUBLE NOT NULL, min_lot DOUBLE NOT NULL, lead_days INTEGER NOT NULL, scenario VARCHAR NOT NULL, yield_rate DOUBLE NOT NULL);
INSERT INTO "production_terms" VALUES
(1, 'F', 'P', '5.0', NULL, '0.0', '0.0', '0.0', '0.0', 0, 'fire', '1.0'),
(2, 'F', 'P', '5.0', NULL, '0.0', '0.0', '0.0', '0.0', 0, 'as given', '1.0');
CREATE TABLE promises(run_id INTEGER NOT NULL, order_id INTEGER NOT NULL, "order" VARCHAR, order_line VARCHAR, customer VARCHAR, priority INTEGER, site VARCHAR NOT NULL, item VARCHAR NOT NULL, quantity DOUBLE NOT NULL, price DOUBLE, due_day INTEGER NOT NULL, promised_day INTEGER, cause VARCHAR, cause_site VARCHAR, cause_destination VARCHAR, cause_item VARCHAR, cause_resource VARCHAR);
INSERT INTO "promises" VALUES
(5, 1, 'SO1', NULL, NULL, NULL, 'W', 'P', '7.0', '13.0', 2, 2, NULL, NULL, NULL, NULL, NULL);
CREATE TABLE resource_daily(run_id INTEGER NOT NULL, "day" INTEGER NOT NULL, plant VARCHAR NOT NULL, "resource" VARCHAR NOT NULL, regular_hours DOUBLE NOT NULL, busy_hours DOUBLE NOT NULL, setup_hours DOUBLE NOT NULL, overtime_hours DOUBLE NOT NULL);
INSERT INTO "resource_daily" VALUES
(1, 1, 'F', 'Oven', '20.0', '0.0', '0.0', '0.0'),
(1, 2, 'F', 'Oven', '20.0', '2.0', '0.0', '0.0'),
(1, 3, 'F', 'Oven', '20.0', '3.0', '0.0', '0.0'),
(2, 1, 'F', 'Oven', '20.0', '2.0', '0.0', '0.0'),
(2, 2, 'F', 'Oven', '20.0', '0.0', '0.0', '0.0'),
(2, 3, 'F', 'Oven', '20.0', '0.0', '0.0', '0.0'),
(3, 1, 'F', 'Oven', '20.0', '0.0', '0.0', '0.0'),
(3, 2, 'F', 'Oven', '20.0', '2.0', '0.0', '0.0'),
(3, 3, 'F', 'Oven', '20.0', '3.0', '0.0', '0.0'),
(4, 1, 'F', 'Oven', '20.0', '2.0', '0.0', '0.0'),
(4, 2, 'F', 'Oven', '20.0', '0.0', '0.0', '0.0'),
(4, 3, 'F', 'Oven', '20.0', '0.0', '0.0', '0.0'),
(5, 1, 'F', 'Oven', '20.0', '0.0', '0.0', '0.0'),
(5, 2, 'F', 'Oven', '20.0', '2.0', '0.0', '0.0'),
(5, 3, 'F', 'Oven', '20.0', '3.0', '0.0', '0.0'),
(5, 4, 'F', 'Oven', '20.0', '3.0', '0.0', '0.0'),
(5, 5, 'F', 'Oven', '20.0', '3.0', '0.0', '0.0'),
(5, 6, 'F', 'Oven', '20.0', '0.0', '0.0', '0.0');
CREATE TABLE resource_terms(study_id INTEGER NOT NULL, plant VARCHAR NOT NULL, "resource" VARCHAR NOT NULL, hours_per_day DOUBLE NOT NULL, overtime_hours DOUBLE NOT NULL, overtime_cost DOUBLE NOT NULL, scenario VARCHAR NOT NULL);
INSERT INTO "resource_terms" VALUES
(1, 'F', 'Oven', '20.0', '0.0', '0.0', 'fire'),
(2, 'F', 'Oven', '20.0', '0.0', '0.0', 'as given');
CREATE TABLE "resources"(study_id INTEGER NOT NULL, plant VARCHAR NOT NULL, "resource" VARCHAR NOT NULL, hours_per_day DOUBLE NOT NULL, overtime_hours DOUBLE NOT NULL, overtime_cost DOUBLE NOT NULL);
INSERT INTO "resources" VALUES
(1, 'F', 'Oven', '20.0', '0.0', '0.0'),
(2, 'F', 'Oven', '20.0', '0.0', '0.0');
CREATE TABLE routing_terms(study_id INTEGER NOT NULL, plant VARCHAR NOT NULL, product VARCHAR NOT NULL, "resource" VARCHAR NOT NULL, hours_per_unit DOUBLE NOT NULL, setup_hours DOUBLE NOT NULL, scenario VARCHAR NOT NULL);
INSERT INTO "routing_terms" VALUES
(1, 'F', 'P', 'Oven', '0.1', '0.0', 'fire'),
(2, 'F', 'P', 'Oven', '0.1', '0.0', 'as given');
CREATE TABLE routings(study_id INTEGER NOT NULL, plant VARCHAR NOT NULL, product VARCHAR NOT NULL, "resource" VARCHAR NOT NULL, hours_per_unit DOUBLE NOT NULL, setup_hours DOUBLE NOT NULL);
INSERT INTO "routings" VALUES
(1, 'F', 'P', 'Oven', '0.1', '0.0'),
(2, 'F', 'P', 'Oven', '0.1', '0.0');
CREATE TABLE runs(run_id INTEGER NOT NULL, study_id INTEGER NOT NULL, scenario VARCHAR NOT NULL, "policy" VARCHAR NOT NULL, replication INTEGER NOT NULL, status VARCHAR NOT NULL, "days" INTEGER NOT NULL, "method" VARCHAR NOT NULL, horizon INTEGER NOT NULL, "seconds" DOUBLE NOT NULL, fingerprint VARCHAR NOT NULL);
INSERT INTO "runs" VALUES
(1, 1, 'fire', 'far', 1, 'done', 3, 'standard', 6, '0.11085094900000048', '70202dd2805c3303b92d4d36ae858907'),
(2, 1, 'fire', 'O''Neill', 1, 'done', 3, 'value_added', 2, '0.08240698000000002', '82046ed0740d00e410ee887511ef8d31'),
(3, 1, 'fire', 'far', 2, 'done', 3, 'standard', 6, '0.07908485299999946', '8ce082c510fc69c8a2d743bd2250984e'),
(4, 1, 'fire', 'O''Neill', 2, 'done', 3, 'value_added', 2, '0.07399328500000024', 'de56fe48a43dc1d808de7634e1a2e8a5'),
(5, 2, 'as given', 'far', 1, 'done', 6, 'standard', 6, '0.18949929000000054', '34082474f571880cbe16cc9ac2c85b20');
CREATE TABLE sales_daily(run_id INTEGER NOT NULL, "day" INTEGER NOT NULL, site VARCHAR NOT NULL, item VARCHAR NOT NULL, demand DOUBLE NOT NULL, sold DOUBLE NOT NULL, expedited DOUBLE NOT NULL, lost DOUBLE NOT NULL, backlog DOUBLE NOT NULL, forecast DOUBLE NOT NULL, ordered DOUBLE NOT NULL);
INSERT INTO "sales_daily" VALUES
(1, 1, 'W', 'P', '41.81226673182199', '18.0', '0.0', '23.812266731821992', '0.0', '50.0', '0.0'),
(1, 2, 'W', 'P', '9.336573497832386', '0.0', '0.0', '2.336573497832387', '7.0', '11.0', '7.0'),
(1, 3, 'W', 'P', '59.44783845226008', '10.0', '0.0', '56.44783845226008', '0.0', '50.0', '0.0'),
(2, 1, 'W', 'P', '41.81226673182199', '18.0', '0.0', '23.812266731821992', '0.0', '50.0', '0.0'),
(2, 2, 'W', 'P', '9.336573497832386', '0.0', '7.0', '2.3365734978323864', '0.0', '11.0', '7.0'),
(2, 3, 'W', 'P', '59.44783845226008', '10.0', '0.0', '49.44783845226008', '0.0', '50.0', '0.0'),
(3, 1, 'W', 'P', '54.281723103764165', '18.0', '0.0', '36.281723103764165', '0.0', '50.0', '0.0'),
(3, 2, 'W', 'P', '10.512463620770326', '0.0', '0.0', '3.5124636207703257', '7.0', '11.0', '7.0'),
(3, 3, 'W', 'P', '50.28060308191946', '10.0', '0.0', '47.28060308191946', '0.0', '50.0', '0.0'),
(4, 1, 'W', 'P', '54.281723103764165', '18.0', '0.0', '36.281723103764165', '0.0', '50.0', '0.0'),
(4, 2, 'W', 'P', '10.512463620770326', '0.0', '7.0', '3.5124636207703257', '0.0', '11.0', '7.0'),
(4, 3, 'W', 'P', '50.28060308191946', '10.0', '0.0', '40.28060308191946', '0.0', '50.0', '0.0'),
(5, 1, 'W', 'P', '50.0', '18.0', '0.0', '32.0', '0.0', '50.0', '0.0'),
(5, 2, 'W', 'P', '11.0', '7.0', '0.0', '4.0', '0.0', '11.0', '7.0'),
(5, 3, 'W', 'P', '50.0', '10.0', '0.0', '40.0', '0.0', '50.0', '0.0'),
(5, 4, 'W', 'P', '50.0', '0.0', '15.0', '35.0', '0.0', '50.0', '0.0'),
(5, 5, 'W', 'P', '50.0', '20.0', '30.0', '0.0', '0.0', '50.0', '0.0'),
(5, 6, 'W', 'P', '50.0', '20.0', '30.0', '0.0', '0.0', '50.0', '0.0');
CREATE TABLE scenarios(study_id INTEGER NOT NULL, scenario VARCHAR NOT NULL, opening_stock VARCHAR NOT NULL, description VARCHAR, demand_correlation DOUBLE NOT NULL, demand_persistence DOUBLE NOT NULL, "position" INTEGER NOT NULL);
INSERT INTO "scenarios" VALUES
(1, 'fire', 'given', NULL, '0.0', '0.0', 1),
(2, 'as given', 'given', NULL, '0.0', '0.0', 1);
CREATE TABLE scm_format(format_version INTEGER NOT NULL, views_digest VARCHAR NOT NULL);
INSERT INTO "scm_format" VALUES
(3, '7b32bb968bc8546e');
CREATE TABLE settings(study_id INTEGER NOT NULL, "name" VARCHAR NOT NULL, "value" VARCHAR NOT NULL);
INSERT INTO "settings" VALUES
(1, 'currency', '€'),
(1, 'days', '3'),
(1, 'holding_rate', '0.2'),
(1, 'replications', '2'),
(1, 'start', '2027-03-01'),
(2, 'currency', '€'),
(2, 'days', '3'),
(2, 'holding_rate', '0.2'),
(2, 'replications', '2'),
(2, 'start', '2027-03-01');
CREATE TABLE shipments(run_id INTEGER NOT NULL, "day" INTEGER NOT NULL, arrival_day INTEGER NOT NULL, origin VARCHAR NOT NULL, destination VARCHAR NOT NULL, item VARCHAR NOT NULL, quantity DOUBLE NOT NULL, expedited BOOLEAN NOT NULL, due_day INTEGER NOT NULL);
INSERT INTO "shipments" VALUES
(1, 0, 5, 'F', 'W', 'P', '5.0', False, 5),
(1, 1, 2, 'F', 'W', 'P', '10.0', False, 2),
(1, 1, 2, 'S', 'F', 'R', '60.0', False, 2),
(1, 2, 3, 'S', 'F', 'R', '60.0', False, 3),
(1, 3, 4, 'F', 'W', 'P', '20.0', False, 4),
(1, 3, 4, 'S', 'F', 'R', '60.0', False, 4),
(2, 0, 5, 'F', 'W', 'P', '5.0', False, 5),
(2, 1, 2, 'F', 'W', 'P', '10.0', False, 2),
(2, 2, 2, 'F', 'W', 'P', '7.0', True, 2),
(2, 2, 3, 'F', 'W', 'P', '13.0', False, 3),
(3, 0, 5, 'F', 'W', 'P', '5.0', False, 5),
(3, 1, 2, 'F', 'W', 'P', '10.0', False, 2),
(3, 1, 2, 'S', 'F', 'R', '60.0', False, 2),
(3, 2, 3, 'S', 'F', 'R', '60.0', False, 3),
(3, 3, 4, 'F', 'W', 'P', '20.0', False, 4),
(3, 3, 4, 'S', 'F', 'R', '60.0', False, 4),
(4, 0, 5, 'F', 'W', 'P', '5.0', False, 5),
(4, 1, 2, 'F', 'W', 'P', '10.0', False, 2),
(4, 2, 2, 'F', 'W', 'P', '7.0', True, 2),
(4, 2, 3, 'F', 'W', 'P', '13.0', False, 3),
(5, 0, 5, 'F', 'W', 'P', '5.0', False, 5),
(5, 1, 2, 'F', 'W', 'P', '10.0', False, 2),
(5, 1, 2, 'S', 'F', 'R', '60.0', False, 2),
(5, 2, 3, 'S', 'F', 'R', '60.0', False, 3),
(5, 3, 4, 'F', 'W', 'P', '20.0', False, 4),
(5, 3, 4, 'S', 'F', 'R', '60.0', False, 4),
(5, 4, 4, 'F', 'W', 'P', '15.0', True, 4),
(5, 4, 5, 'F', 'W', 'P', '15.0', False, 5),
(5, 5, 5, 'F', 'W', 'P', '30.0', True, 5),
(5, 6, 6, 'F', 'W', 'P', '30.0', True, 6);
CREATE TABLE shortfalls(run_id INTEGER NOT NULL, kind VARCHAR NOT NULL, site VARCHAR NOT NULL, item VARCHAR NOT NULL, first_day INTEGER NOT NULL, last_day INTEGER NOT NULL, days_short INTEGER NOT NULL, quantity DOUBLE NOT NULL, cause VARCHAR NOT NULL, cause_site VARCHAR, cause_destination VARCHAR, cause_item VARCHAR, cause_resource VARCHAR);
INSERT INTO "shortfalls" VALUES
(5, 'lost', 'W', 'P', 1, 1, 1, '32.0', 'stock_committed', 'W', NULL, 'P', NULL),
(5, 'lost', 'W', 'P', 2, 3, 2, '44.0', 'component_short', 'F', NULL, 'R', NULL),
(5, 'lost', 'W', 'P', 4, 4, 1, '35.0', 'supplier_limit', 'S', NULL, 'R', NULL);
CREATE TABLE sites(study_id INTEGER NOT NULL, site VARCHAR NOT NULL, kind VARCHAR NOT NULL);
INSERT INTO "sites" VALUES
(1, 'F', 'plant'),
(1, 'S', 'supplier'),
(1, 'W', 'warehouse'),
(2, 'F', 'plant'),
(2, 'S', 'supplier'),
(2, 'W', 'warehouse');
CREATE TABLE stock(study_id INTEGER NOT NULL, site VARCHAR NOT NULL, item VARCHAR NOT NULL, on_hand DOUBLE NOT NULL, min_stock DOUBLE NOT NULL, max_stock DOUBLE, holding_cost DOUBLE, shortage_penalty DOUBLE NOT NULL, overstock_penalty DOUBLE NOT NULL, same_day BOOLEAN NOT NULL);
INSERT INTO "stock" VALUES
(1, 'F', 'P', '10.0', '0.0', NULL, '0.05', '0.0', '0.0', False),
(1, 'F', 'R', '40.0', '0.0', NULL, '0.01', '0.0', '0.0', False),
(1, 'W', 'P', '25.0', '0.0', NULL, '0.1', '0.0', '0.0', False),
(2, 'F', 'P', '10.0', '0.0', NULL, '0.05', '0.0', '0.0', False),
(2, 'F', 'R', '40.0', '0.0', NULL, '0.01', '0.0', '0.0', False),
(2, 'W', 'P', '25.0', '0.0', NULL, '0.1', '0.0', '0.0', False);
CREATE TABLE stock_daily(run_id INTEGER NOT NULL, "day" INTEGER NOT NULL, site VARCHAR NOT NULL, item VARCHAR NOT NULL, opening DOUBLE NOT NULL, received DOUBLE NOT NULL, produced DOUBLE NOT NULL, consumed DOUBLE NOT NULL, shipped DOUBLE NOT NULL, expedited DOUBLE NOT NULL, sold DOUBLE NOT NULL, destroyed DOUBLE NOT NULL, closing DOUBLE NOT NULL, "target" DOUBLE NOT NULL);
INSERT INTO "stock_daily" VALUES
(1, 1, 'F', 'P', '10.0', '0.0', '0.0', '0.0', '10.0', '0.0', '0.0', '0.0', '0.0', '0.0'),
(1, 1, 'F', 'R', '40.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '40.0', '0.0'),
(1, 1, 'W', 'P', '25.0', '0.0', '0.0', '0.0', '0.0', '0.0', '18.0', '0.0', '7.0', '0.0'),
(1, 2, 'F', 'P', '0.0', '0.0', '20.0', '0.0', '0.0', '0.0', '0.0', '0.0', '20.0', '0.0'),
(1, 2, 'F', 'R', '40.0', '60.0', '0.0', '40.0', '0.0', '0.0', '0.0', '0.0', '60.0', '0.0'),
(1, 2, 'W', 'P', '7.0', '10.0', '0.0', '0.0', '0.0', '0.0', '0.0', '7.0', '10.0', '0.0'),
(1, 3, 'F', 'P', '20.0', '0.0', '30.0', '0.0', '20.0', '0.0', '0.0', '0.0', '30.0', '0.0'),
(1, 3, 'F', 'R', '60.0', '60.0', '0.0', '60.0', '0.0', '0.0', '0.0', '0.0', '60.0', '0.0'),
(1, 3, 'W', 'P', '10.0', '0.0', '0.0', '0.0', '0.0', '0.0', '10.0', '0.0', '0.0', '0.0'),
(2, 1, 'F', 'P', '10.0', '0.0', '20.0', '0.0', '10.0', '0.0', '0.0', '0.0', '20.0', '0.0'),
(2, 1, 'F', 'R', '40.0', '0.0', '0.0', '40.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0'),
(2, 1, 'W', 'P', '25.0', '0.0', '0.0', '0.0', '0.0', '0.0', '18.0', '0.0', '7.0', '0.0'),
(2, 2, 'F', 'P', '20.0', '0.0', '0.0', '0.0', '13.0', '7.0', '0.0', '0.0', '0.0', '0.0'),
(2, 2, 'F', 'R', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0'),
(2, 2, 'W', 'P', '7.0', '10.0', '0.0', '0.0', '0.0', '0.0', '0.0', '7.0', '10.0', '0.0'),
(2, 3, 'F', 'P', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0'),
(2, 3, 'F', 'R', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0'),
(2, 3, 'W', 'P', '10.0', '13.0', '0.0', '0.0', '0.0', '0.0', '10.0', '0.0', '13.0', '0.0'),
(3, 1, 'F', 'P', '10.0', '0.0', '0.0', '0.0', '10.0', '0.0', '0.0', '0.0', '0.0', '0.0'),
(3, 1, 'F', 'R', '40.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '40.0', '0.0'),
(3, 1, 'W', 'P', '25.0', '0.0', '0.0', '0.0', '0.0', '0.0', '18.0', '0.0', '7.0', '0.0'),
(3, 2, 'F', 'P', '0.0', '0.0', '20.0', '0.0', '0.0', '0.0', '0.0', '0.0', '20.0', '0.0'),
(3, 2, 'F', 'R', '40.0', '60.0', '0.0', '40.0', '0.0', '0.0', '0.0', '0.0', '60.0', '0.0'),
(3, 2, 'W', 'P', '7.0', '10.0', '0.0', '0.0', '0.0', '0.0', '0.0', '7.0', '10.0', '0.0'),
(3, 3, 'F', 'P', '20.0', '0.0', '30.0', '0.0', '20.0', '0.0', '0.0', '0.0', '30.0', '0.0'),
(3, 3, 'F', 'R', '60.0', '60.0', '0.0', '60.0', '0.0', '0.0', '0.0', '0.0', '60.0', '0.0'),
(3, 3, 'W', 'P', '10.0', '0.0', '0.0', '0.0', '0.0', '0.0', '10.0', '0.0', '0.0', '0.0'),
(4, 1, 'F', 'P', '10.0', '0.0', '20.0', '0.0', '10.0', '0.0', '0.0', '0.0', '20.0', '0.0'),
(4, 1, 'F', 'R', '40.0', '0.0', '0.0', '40.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0'),
(4, 1, 'W', 'P', '25.0', '0.0', '0.0', '0.0', '0.0', '0.0', '18.0', '0.0', '7.0', '0.0'),
(4, 2, 'F', 'P', '20.0', '0.0', '0.0', '0.0', '13.0', '7.0', '0.0', '0.0', '0.0', '0.0'),
(4, 2, 'F', 'R', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0'),
(4, 2, 'W', 'P', '7.0', '10.0', '0.0', '0.0', '0.0', '0.0', '0.0', '7.0', '10.0', '0.0'),
(4, 3, 'F', 'P', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0'),
(4, 3, 'F', 'R', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0'),
(4, 3, 'W', 'P', '10.0', '13.0', '0.0', '0.0', '0.0', '0.0', '10.0', '0.0', '13.0', '0.0'),
(5, 1, 'F', 'P', '10.0', '0.0', '0.0', '0.0', '10.0', '0.0', '0.0', '0.0', '0.0', '0.0'),
(5, 1, 'F', 'R', '40.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '40.0', '0.0'),
(5, 1, 'W', 'P', '25.0', '0.0', '0.0', '0.0', '0.0', '0.0', '18.0', '0.0', '7.0', '0.0'),
(5, 2, 'F', 'P', '0.0', '0.0', '20.0', '0.0', '0.0', '0.0', '0.0', '0.0', '20.0', '0.0'),
(5, 2, 'F', 'R', '40.0', '60.0', '0.0', '40.0', '0.0', '0.0', '0.0', '0.0', '60.0', '0.0'),
(5, 2, 'W', 'P', '7.0', '10.0', '0.0', '0.0', '0.0', '0.0', '7.0', '0.0', '10.0', '0.0'),
(5, 3, 'F', 'P', '20.0', '0.0', '30.0', '0.0', '20.0', '0.0', '0.0', '0.0', '30.0', '0.0'),
(5, 3, 'F', 'R', '60.0', '60.0', '0.0', '60.0', '0.0', '0.0', '0.0', '0.0', '60.0', '0.0'),
(5, 3, 'W', 'P', '10.0', '0.0', '0.0', '0.0', '0.0', '0.0', '10.0', '0.0', '0.0', '0.0'),
(5, 4, 'F', 'P', '30.0', '0.0', '30.0', '0.0', '15.0', '15.0', '0.0', '0.0', '30.0', '0.0'),
(5, 4, 'F', 'R', '60.0', '60.0', '0.0', '60.0', '0.0', '0.0', '0.0', '0.0', '60.0', '0.0'),
(5, 4, 'W', 'P', '0.0', '20.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '20.0', '0.0'),
(5, 5, 'F', 'P', '30.0', '0.0', '30.0', '0.0', '0.0', '30.0', '0.0', '0.0', '30.0', '0.0'),
(5, 5, 'F', 'R', '60.0', '0.0', '0.0', '60.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0'),
(5, 5, 'W', 'P', '20.0', '20.0', '0.0', '0.0', '0.0', '0.0', '20.0', '0.0', '20.0', '0.0'),
(5, 6, 'F', 'P', '30.0', '0.0', '0.0', '0.0', '0.0', '30.0', '0.0', '0.0', '0.0', '0.0'),
(5, 6, 'F', 'R', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0', '0.0'),
(5, 6, 'W', 'P', '20.0', '0.0', '0.0', '0.0', '0.0', '0.0', '20.0', '0.0', '0.0', '0.0');
CREATE TABLE stock_terms(study_id INTEGER NOT NULL, site VARCHAR NOT NULL, item VARCHAR NOT NULL, on_hand DOUBLE NOT NULL, min_stock DOUBLE NOT NULL, max_stock DOUBLE, holding_cost DOUBLE NOT NULL, shortage_penalty DOUBLE NOT NULL, overstock_penalty DOUBLE NOT NULL, same_day BOOLEAN NOT NULL, scenario VARCHAR NOT NULL, site_kind VARCHAR NOT NULL, item_kind VARCHAR NOT NULL, unit_value DOUBLE NOT NULL, whole_units BOOLEAN, unit_load DOUBLE);
INSERT INTO "stock_terms" VALUES
(1, 'F', 'P', '10.0', '0.0', NULL, '0.05', '0.0', '0.0', False, 'fire', 'plant', 'product', '0.0', True, '1.0'),
(1, 'F', 'R', '40.0', '0.0', NULL, '0.01', '0.0', '0.0', False, 'fire', 'plant', 'material', '0.0', True, '1.0'),
(1, 'W', 'P', '25.0', '0.0', NULL, '0.1', '0.0', '0.0', False, 'fire', 'warehouse', 'product', '0.0', True, '1.0'),
(2, 'F', 'P', '10.0', '0.0', NULL, '0.05', '0.0', '0.0', False, 'as given', 'plant', 'product', '0.0', True, '1.0'),
(2, 'F', 'R', '40.0', '0.0', NULL, '0.01', '0.0', '0.0', False, 'as given', 'plant', 'material', '0.0', True, '1.0'),
(2, 'W', 'P', '25.0', '0.0', NULL, '0.1', '0.0', '0.0', False, 'as given', 'warehouse', 'product', '0.0', True, '1.0');
CREATE TABLE studies(study_id INTEGER NOT NULL, "name" VARCHAR NOT NULL, kind VARCHAR NOT NULL, created_at TIMESTAMP NOT NULL, status VARCHAR NOT NULL, seed INTEGER NOT NULL, "version" VARCHAR NOT NULL, "days" INTEGER NOT NULL, replications INTEGER NOT NULL, "start" DATE, currency VARCHAR NOT NULL, solver VARCHAR NOT NULL, "exact" BOOLEAN NOT NULL, keep_plans BOOLEAN NOT NULL, fingerprint VARCHAR NOT NULL, first_run_id INTEGER NOT NULL, last_run_id INTEGER NOT NULL, repeats_run_id INTEGER, repeats_day INTEGER);
INSERT INTO "studies" VALUES
(1, 'frozen', 'run', '2026-12-25 06:25:02', 'done', 1, '3.0.0', 3, 2, '2027-03-01', '€', 'scip', False, False, '51285eafef3baaac21bbaf3b31116512', 1, 4, NULL, NULL),
(2, 'frozen', 'plan', '2026-12-25 06:25:04', 'done', 1, '3.0.0', 6, 1, '2027-03-01', '€', 'scip', False, True, 'd478da957439dce4b1505f52a63a2234', 5, 5, NULL, NULL);
CREATE TABLE supplies(run_id INTEGER NOT NULL, supply_id INTEGER NOT NULL, kind VARCHAR NOT NULL, "order" VARCHAR, origin VARCHAR, site VARCHAR NOT NULL, item VARCHAR NOT NULL, "day" INTEGER NOT NULL, ready_day INTEGER NOT NULL, quantity DOUBLE NOT NULL);
INSERT INTO "supplies" VALUES
(5, 1, 'on_hand', NULL, NULL, 'F', 'P', 0, 0, '10.0'),
(5, 2, 'make', NULL, 'F', 'F', 'P', 2, 2, '20.0'),
(5, 3, 'make', NULL, 'F', 'F', 'P', 3, 3, '30.0'),
(5, 4, 'make', NULL, 'F', 'F', 'P', 4, 4, '30.0'),
(5, 5, 'make', NULL, 'F', 'F', 'P', 5, 5, '30.0'),
(5, 6, 'on_hand', NULL, NULL, 'F', 'R', 0, 0, '40.0'),
(5, 7, 'buy', NULL, 'S', 'F', 'R', 1, 2, '60.0'),
(5, 8, 'buy', NULL, 'S', 'F', 'R', 2, 3, '60.0'),
(5, 9, 'buy', NULL, 'S', 'F', 'R', 3, 4, '60.0'),
(5, 10, 'on_hand', NULL, NULL, 'W', 'P', 0, 0, '25.0'),
(5, 11, 'ship', NULL, 'F', 'W', 'P', 1, 2, '10.0'),
(5, 12, 'ship', NULL, 'F', 'W', 'P', 3, 4, '20.0'),
(5, 13, 'open_order', 'TO1', 'F', 'W', 'P', 0, 5, '5.0'),
(5, 14, 'ship', NULL, 'F', 'W', 'P', 4, 5, '15.0'),
(5, 15, 'expedite', NULL, 'F', 'W', 'P', 4, 4, '15.0'),
(5, 16, 'expedite', NULL, 'F', 'W', 'P', 5, 5, '30.0'),
(5, 17, 'expedite', NULL, 'F', 'W', 'P', 6, 6, '30.0');
CREATE TABLE supply(study_id INTEGER NOT NULL, supplier VARCHAR NOT NULL, item VARCHAR NOT NULL, max_per_day DOUBLE NOT NULL);
INSERT INTO "supply" VALUES
(1, 'S', 'R', '60.0'),
(2, 'S', 'R', '60.0');
CREATE TABLE supply_terms(study_id INTEGER NOT NULL, supplier VARCHAR NOT NULL, item VARCHAR NOT NULL, max_per_day DOUBLE NOT NULL, scenario VARCHAR NOT NULL);
INSERT INTO "supply_terms" VALUES
(1, 'S', 'R', '60.0', 'fire'),
(2, 'S', 'R', '60.0', 'as given');
CREATE TABLE verdicts(study_id INTEGER NOT NULL, scenario VARCHAR NOT NULL, best_policy VARCHAR NOT NULL, settled BOOLEAN NOT NULL, verdict VARCHAR NOT NULL);
INSERT INTO "verdicts" VALUES
(1, 'fire', 'O''Neill', True, 'O''Neill earns most, €42.33 a day more than far. The difference is the same in all 2 replications.');
-- The dump holds no views, so scm has to make them.
UPDATE scm_format SET views_digest = '';
-- As first reported, run 1 earned 425.9
-- As first reported, run 2 earned 552.9
-- As first reported, run 3 earned 425.9
-- As first reported, run 4 earned 552.9
-- As first reported, run 5 earned 1499.2
