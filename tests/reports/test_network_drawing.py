from scm.reports.network_drawing import network_drawing


def test_a_lane_passes_beside_a_hub_and_small_sites_are_merged():
    depots = [f"D{size:02}" for size in range(1, 15)]
    kinds = {"F": "plant", "Hub": "warehouse"} | dict.fromkeys(depots, "warehouse")
    flows = {("Hub", depot): size for size, depot in enumerate(depots, 1)} | {
        ("F", "Hub"): 105,
        ("F", "D14"): 0,
    }
    (plants, hubs, last), links, _ = network_drawing(
        [{"site": site, "kind": kind} for site, kind in kinds.items()],
        [{"origin": start, "destination": end, "units": units} for (start, end), units in flows.items()],
    )
    assert [node.site for node in plants] == ["F"]
    assert {(node.site, node.passing) for node in hubs} == {("Hub", False), ("F", True)}
    assert {node.site or node.merged for node in last} == {3, *depots[3:]}
    # The unused lane is drawn in two steps, and the hub has a lane to each of twelve boxes.
    assert (len(links), sum(not link.width for link in links)) == (15, 2)
