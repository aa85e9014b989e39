import pytest
from scipy import stats

from unitroots.inference.seasonality import _normal_score
from unitroots.numerics.chi_square import upper_point, upper_tail


@pytest.mark.parametrize("freedom", [1, 2, 3, 8, 25, 101])
def test_agrees_with_scipy(freedom):
    for value in (0.0, 1e-6, 0.7, freedom, 4.0 * freedom, 900.0, 1e6):
        expected = stats.chi2.sf(value, freedom)
        assert upper_tail(freedom, value) == pytest.approx(expected, rel=1e-11, abs=1e-300)
    assert upper_point(freedom, 0.1) == pytest.approx(stats.chi2.isf(0.1, freedom), rel=1e-13)


@pytest.mark.parametrize(("seasons", "freedom"), [(4, 15), (4, 200), (12, 40), (12, 600)])
def test_the_normal_score_of_an_f_ratio_has_its_tail_at_the_level_of_the_warning(seasons, freedom):
    score = _normal_score(stats.f.isf(0.01, seasons, freedom), seasons, freedom)
    assert stats.norm.sf(score) == pytest.approx(0.01, abs=5e-4)
