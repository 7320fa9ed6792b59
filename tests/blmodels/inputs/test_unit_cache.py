import pytest

from blmodels.inputs import unit_cache, units

FOOT = pytest.approx((0.3048, 0.0), rel=1e-15)  # by definition; pint multiplies, and so rounds


@pytest.fixture
def asked(monkeypatch):
    """The conversions that pint is asked for."""
    calls, work_out = [], units._worked_out
    monkeypatch.setattr(units, "_worked_out", lambda *key: calls.append(key) or work_out(*key))
    return calls


def converted(folder, unit="ft", target="m"):
    with units.remembered_in(folder):
        return units.conversion(unit, target)


def test_a_conversion_comes_back_to_the_last_bit(tmp_path, asked):
    keys = [("ft", "m"), ("°F", "K"), ("BTU/HR-FT2", "W/m²")]
    first = [converted(tmp_path, *key) for key in keys]
    assert [converted(tmp_path, *key) for key in keys] == first
    assert asked == keys
    assert first[0] == FOOT
    assert len(list(tmp_path.iterdir())) == 1


def test_a_unit_is_still_refused_for_another_quantity(tmp_path):
    converted(tmp_path)
    for _ in range(2):
        with pytest.raises(units.UnitError, match="cannot be in 'ft'"):
            converted(tmp_path, "ft", "K")


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data.replace(b"0.304", b"0.904"),
        lambda data: data[:-9],
        lambda data: b"",
        lambda data: b"\xff\xfe\n\x00",
    ],
)
def test_a_damaged_file_is_ignored_and_mended(tmp_path, asked, damage):
    converted(tmp_path)
    file = unit_cache.file_in(tmp_path)
    file.write_bytes(damage(file.read_bytes()))
    assert converted(tmp_path) == converted(tmp_path) == FOOT
    assert len(asked) == 2


def test_another_version_of_pint_is_asked_afresh(tmp_path, asked, monkeypatch):
    converted(tmp_path)
    monkeypatch.setattr(unit_cache, "version", lambda _: "99.0")
    converted(tmp_path)
    assert len(asked) == 2


def test_it_does_without_a_folder_that_it_can_write(tmp_path):
    (tmp_path / "file").touch()  # permissions would not stop the superuser
    assert converted(tmp_path / "file" / "cache") == FOOT
    unit_cache.file_in(tmp_path).mkdir()
    assert converted(tmp_path) == FOOT
    assert len(list(tmp_path.iterdir())) == 2  # no draft is left


def test_nothing_is_kept_outside_it(tmp_path):
    converted(tmp_path)
    units.conversion("in", "m")
    assert units._remembered is None
    assert list(unit_cache.read(unit_cache.file_in(tmp_path))) == [("ft", "m")]
