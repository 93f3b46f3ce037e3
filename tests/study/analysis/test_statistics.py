"""The statistics against published results, worked cases and scipy's own tests."""

import csv
import json
from itertools import combinations

import numpy as np
import pytest
from scipy import stats

from scm.study.analysis import statistics
from tests.support import reference_data


def expected(name):
    return json.loads(reference_data("statistics", "expected.json").read_text(encoding="utf-8"))[name]


def published(name, dropped=()):
    """A data set's treatments and their analysis, without the data rows in `dropped`."""
    _, *rows = csv.reader(
        reference_data("statistics", f"{name}.csv").read_text(encoding="utf-8").splitlines()
    )
    samples = {}
    for number, (treatment, value) in enumerate(rows, 1):
        if number not in dropped:
            samples.setdefault(treatment, []).append(float(value))
    return list(samples), statistics.anova([np.array(sample) for sample in samples.values()])


def printed(value):
    """Equal to as many decimals as were published."""
    decimals = len(f"{value:.12f}".rstrip("0").partition(".")[2])
    return pytest.approx(value, abs=0.51 * 10**-decimals)


def groups(names, grouping):
    return {name: letters.lower() for name, letters in zip(names, grouping.letters, strict=True)}


@pytest.mark.parametrize("name", ["sweetpotato", "clover", "cotton"])
def test_anova_matches_published_tables(name):
    _, analysis = published(name)
    found = {
        "df_error": analysis.error_df,
        "ss_treatment": analysis.between_squares,
        "ss_error": analysis.error_mean_square * analysis.error_df,
        "mse": analysis.error_mean_square,
        "F": analysis.f_value,
        "p": analysis.p_value,
    }
    wanted = {key: printed(value) for key, value in expected(name).items() if key in found}
    assert len(wanted) >= 3
    assert {key: found[key] for key in wanted} == wanted


@pytest.mark.parametrize("alpha", [0.05, 0.01])
def test_duncan_matches_agricolae(alpha):
    names, analysis = published("sweetpotato")
    wanted, found = expected("sweetpotato")[f"duncan_{alpha}"], statistics.duncan(analysis, alpha)
    assert found.critical_ranges == pytest.approx(wanted["critical_ranges"], rel=1e-5)
    assert groups(names, found) == wanted["groups"]


def test_duncans_first_range_is_the_least_significant_difference():
    _, analysis = published("cotton")
    assert statistics.duncan(analysis).critical_ranges[0] == printed(expected("cotton")["lsd_0.05"])


@pytest.mark.parametrize("panel", [0, 1])
def test_duncan_matches_the_papers_table_3(panel):
    wanted = expected("seed_paper_table3")[panel]
    analysis = statistics.Anova(wanted["means"], [wanted["n"]] * 4, wanted["df_error"], wanted["mse"])
    found = statistics.duncan(analysis)
    assert [round(value, 2) for value in found.critical_ranges] == wanted["critical_ranges"]
    assert found.letters == wanted["groups"]


@pytest.mark.parametrize(
    ("name", "key"),
    [("sweetpotato", "tukey_0.05"), ("clover", "tukey_0.05_second_hand"), ("cotton", "tukey_0.05")],
)
def test_tukey_matches_published_ranges(name, key):
    names, analysis = published(name)
    wanted, found = expected(name)[key], statistics.tukey(analysis)
    assert found.critical_ranges == [printed(wanted["hsd"])]
    assert found.critical_ranges[0] / analysis.standard_error == printed(wanted["q"])
    if "groups" in wanted:
        assert groups(names, found) == wanted["groups"]


def test_tukey_with_unequal_samples():
    names, analysis = published("sweetpotato", dropped=(4, 5, 7))
    wanted = expected("sweetpotato")["tukey_unbalanced_drop_data_rows_4_5_7"]
    found = {
        f"{names[first]}-{names[second]}": statistics.tukey_p_value(analysis, first, second)
        for first, second in combinations(range(4), 2)
    }
    assert found == pytest.approx(wanted["p"], abs=0.0006)
    assert groups(names, statistics.tukey(analysis)) == wanted["groups"]


def test_duncan_finds_no_difference_inside_a_range_that_is_not_significant():
    # At a standard error of 1 and 20 degrees of freedom, Duncan's tables give 2.95 and 3.10.
    found = statistics.duncan(statistics.Anova([3.05, 0.05, 0], [4, 4, 4], 20, 4))
    assert found.critical_ranges == pytest.approx([2.95, 3.10], abs=0.005)
    assert found.letters == ["A", "A", "A"]


def test_means_share_a_letter_exactly_when_tukey_cannot_tell_them_apart():
    rng = np.random.default_rng(1)
    for _ in range(30):
        samples = [rng.normal(rng.uniform(0, 5), 1, 6) for _ in range(5)]
        analysis = statistics.anova(samples)
        letters = statistics.tukey(analysis).letters
        for first, second in combinations(range(5), 2):
            # The 5% point of the studentized range of 5 means at 25 degrees of freedom.
            alike = abs(analysis.means[first] - analysis.means[second]) < 4.1534 * analysis.standard_error
            assert bool(set(letters[first]) & set(letters[second])) == alike


def test_letters_do_not_run_out():
    analysis = statistics.Anova([-100.0 * rank for rank in range(28)], [3] * 28, 56, 1)
    assert statistics.tukey(analysis).letters[-3:] == ["Z", "A2", "B2"]


def test_paired_differences_are_t_tests_with_bonferronis_correction():
    rng = np.random.default_rng(2)
    shared = rng.normal(1000, 100, 8)
    samples = [shared + rng.normal(lead, 2, 8) for lead in (9, 1, 0)]
    for (first, second), found in statistics.paired_differences(samples).items():
        test = stats.ttest_rel(samples[first], samples[second])
        assert (found.low, found.high) == pytest.approx(tuple(test.confidence_interval(1 - 0.05 / 3)))
        assert found.p_value == pytest.approx(min(1, 3 * test.pvalue))
        assert found.significant == (first == 0)


@pytest.mark.parametrize("effect", [0.1, 0.5, 1, 2])
def test_the_replications_needed_give_the_promised_power(effect):
    def power(count):
        return stats.nct.sf(stats.t.ppf(0.975, count - 1), count - 1, effect * count**0.5)

    needed = statistics.replications_needed(effect)
    assert power(needed - 2) < 0.8 < power(needed + 1)


def test_no_number_of_replications_shows_no_difference():
    assert statistics.replications_needed(0) is None


def test_rounding_is_not_taken_for_variation():
    same = np.array([0.1 + 0.2, 0.3, 0.3]) * 1e6
    assert "same result" in statistics.anova([same, same + 5]).obstacle
    assert statistics.paired_differences([same, same[::-1]])[0, 1] == statistics.Estimate(0, 0, 0)
