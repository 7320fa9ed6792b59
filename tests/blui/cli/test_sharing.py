"""What `stanton --share` decides and says. The interfaces are made up, and nothing is served."""

import os
import signal
import socket
from types import SimpleNamespace

import psutil
import pytest

from blmodels import InputError
from blui.cli import network, serving
from blui.cli.command import main
from blui.server import hosting, starting

WIFI = ("wlp3s0", "192.168.1.23")


@pytest.fixture
def machine(monkeypatch):
    """Give the machine interfaces, each as a name, an address, and perhaps flags or hardware."""

    def fit(*interfaces):
        entries, states = {}, {}
        for name, ip, *more in [("lo", "127.0.0.1"), ("lo", "::1"), *interfaces]:
            extra = "".join(more)
            family = socket.AF_INET6 if ":" in ip else socket.AF_INET
            entries.setdefault(name, []).append(SimpleNamespace(family=family, address=ip))
            if "-" in extra:
                entries[name].append(SimpleNamespace(family=psutil.AF_LINK, address=extra))
            states[name] = SimpleNamespace(isup=extra != "down", flags=extra)
        monkeypatch.setattr(psutil, "net_if_addrs", lambda: entries)
        monkeypatch.setattr(psutil, "net_if_stats", lambda: states)

    monkeypatch.setattr(network, "enclosure", lambda: "")
    fit(WIFI)
    return fit


class Listener:
    def __init__(self, host, port):
        self.getsockname = lambda: (host, port or 8050)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        pass


@pytest.fixture
def stanton(machine, monkeypatch, capsys):
    """Run the command up to the point of serving, and return what it settled on."""
    seen = SimpleNamespace(opened=[])

    def started_app(prefix):
        seen.lessons = os.environ.get("STANTON_LESSONS")
        return SimpleNamespace(get_relative_path=lambda path: (prefix or "") + path)

    def host(app, listener, *, prefix, origin, processes, when_ready):
        seen.host, seen.origin, seen.processes = listener.getsockname()[0], origin, processes
        when_ready()

    def thread(target, args, daemon):
        return SimpleNamespace(start=lambda: seen.opened.extend(args))

    def run(*flags):
        main(flags)
        seen.said = capsys.readouterr().out
        return seen

    monkeypatch.setattr(os, "environ", {k: v for k, v in os.environ.items() if "STANTON" not in k})
    monkeypatch.setattr(serving, "_listen", Listener)
    monkeypatch.setattr(serving.threading, "Thread", thread)
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    monkeypatch.setattr(starting, "started_app", started_app)
    monkeypatch.setattr(hosting, "host", host)
    return run


def refusal(stanton, capsys, *flags):
    with pytest.raises(SystemExit) as stopped:
        stanton(*flags)
    assert stopped.value.code
    return f"{stopped.value.code}\n{capsys.readouterr().err}"


def test_share_listens_to_all_and_opens_an_address_that_others_can(stanton):
    seen = stanton("--share", "--prefix", "/me340")
    assert (seen.host, seen.origin) == ("0.0.0.0", "http://192.168.1.23:8050")
    assert seen.opened == ["http://192.168.1.23:8050/me340/"]
    assert "Others can open http://192.168.1.23:8050/me340/ " in seen.said
    assert "no log-in: anyone on this machine's networks" in seen.said
    assert "internet" not in seen.said
    assert 2 <= seen.processes <= serving.MOST_WORKERS_UNASKED


def test_without_it_all_is_as_released(stanton):
    seen = stanton("serve")
    assert (seen.host, seen.origin, seen.processes) == ("127.0.0.1", None, 1)
    assert seen.said == "Stanton is running at http://127.0.0.1:8050/ (Ctrl+C stops it)\n"


def test_listening_to_all_by_hand_also_gives_links_an_address(stanton, machine):
    seen = stanton("--host", "0.0.0.0", "--port", "9000")
    assert (seen.origin, seen.processes) == ("http://192.168.1.23:9000", 1)
    assert seen.opened == ["http://127.0.0.1:9000/"]
    machine()
    assert stanton("--host", "0.0.0.0").origin is None


# Each is listed before the right one, with the names that Linux, macOS and Windows give.
@pytest.mark.parametrize(
    ("other", "remark"),
    [
        (("docker0", "172.17.0.2"), "virtual machines"),
        (("br-3f9a1c2b7d4e", "172.18.0.5"), "virtual machines"),
        (("bridge100", "192.168.64.7"), "virtual machines"),
        (("vEthernet (WSL (Hyper-V firewall))", "172.29.16.9"), "virtual machines"),
        (("Ethernet 2", "192.168.56.5", "0A-00-27-00-00-0B"), "virtual machines"),
        (("utun3", "10.8.0.6"), "a VPN"),
        (("Tailscale", "100.101.5.9"), "a VPN"),
        (("campus", "10.9.0.6", "up,pointopoint"), "a VPN"),
        (("en5", "169.254.12.7"), "self-assigned"),
        (("Local Area Connection* 2", "192.168.137.1"), ""),
    ],
)
def test_the_real_network_is_preferred_and_the_other_is_named(stanton, machine, other, remark):
    machine(other, WIFI)
    seen = stanton("--share")
    assert seen.origin == "http://192.168.1.23:8050"
    assert f"also has {other[1]} ({other[0]}" in seen.said
    assert f"{remark}). To use another, add --advertise" in seen.said


@pytest.mark.parametrize("name", ["br0", "vEthernet (External)", "Wi-Fi", "Local Area Connection"])
def test_a_real_network_is_not_mistaken_for_a_virtual_one(stanton, machine, name):
    machine(("tun0", "10.8.0.6"), (name, "10.20.30.40"))
    assert stanton("--share").origin == "http://10.20.30.40:8050"


@pytest.mark.parametrize(
    ("only", "words"),
    [
        (("eth0", "171.64.1.20"), "171.64.1.20 is a public address, so anyone on the internet"),
        (("wg0", "10.8.0.6"), "only for others on the same VPN"),
        (("en5", "169.254.12.7"), "only on the same cable"),
    ],
)
def test_an_unusual_address_is_used_with_a_warning(stanton, machine, only, words):
    machine(only)
    seen = stanton("--share")
    assert seen.origin == f"http://{only[1]}:8050"
    assert words in seen.said


def test_a_public_address_is_told_of_even_when_links_use_another(stanton, machine):
    machine(("eth0", "171.64.1.20"), WIFI)
    assert "anyone on the internet" in stanton("--share").said
    assert "internet" not in stanton("--share", "--host", WIFI[1]).said


def test_a_container_is_told_that_its_address_may_be_no_use(stanton, monkeypatch):
    monkeypatch.setattr(network, "enclosure", lambda: "a container")
    assert "inside a container" in stanton("--share").said
    assert "container" not in stanton("--share", "--advertise", "lectern.example").said


def test_ipv6_needs_an_address_that_a_link_can_hold(stanton, machine):
    machine(WIFI, ("wlp3s0", "fe80::5%wlp3s0"), ("wlp3s0", "fd00::23"))
    assert stanton("--share", "--host", "::").origin == "http://[fd00::23]:8050"


@pytest.mark.parametrize(
    ("interfaces", "flags", "words"),
    [
        ([], [], "found no IPv4 network. Connect"),
        ([(*WIFI, "down")], [], "found no IPv4 network. Connect"),
        ([("docker0", "172.17.0.1")], [], "network, only 172.17.0.1 (docker0"),
        ([WIFI], ["--host", "127.0.0.1"], "admits only this machine"),
    ],
)
def test_sharing_with_nobody_is_refused(stanton, machine, capsys, interfaces, flags, words):
    machine(*interfaces)
    assert words in refusal(stanton, capsys, "--share", *flags)


@pytest.mark.parametrize(
    ("stated", "origin"),
    [
        ("10.1.2.3", "http://10.1.2.3:8050"),
        ("Lectern.example.edu:80", "http://lectern.example.edu:80"),
        ("https://stanton.example.edu/", "https://stanton.example.edu"),
        ("fd00::7", "http://[fd00::7]:8050"),
        ("[fd00::7]:81", "http://[fd00::7]:81"),
        ("none", None),
    ],
)
def test_a_stated_address_needs_no_network(stanton, machine, stated, origin):
    machine()
    seen = stanton("--share", "--advertise", stated)
    assert seen.origin == origin
    assert "no log-in" in seen.said
    os.environ["STANTON_ADVERTISE"] = stated
    assert stanton("--share").origin == origin


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--advertise", "example.edu/stanton"], "belongs in --prefix"),
        (["--advertise", "example.edu:70000"], "port from 1 to 65535"),
        (["--advertise", "192.168.1"], "not a valid IP address"),
        (["--advertise", "localhost"], "other machines can open"),
        (["--advertise", "0.0.0.0"], "other machines can open"),
        (["--advertise", '"><b>'], "must be an address or a name"),
        (["--advertise", "ftp://example.edu"], "must be an address or a name"),
        (["--workers", "0"], "whole number from 1"),
        (["--lessons", "no such folder"], "'no such folder' does not exist"),
        (["--lessons", __file__], "is a file"),
    ],
)
def test_a_bad_flag_is_named(stanton, capsys, flags, words):
    said = refusal(stanton, capsys, *flags)
    assert f"argument {flags[0]}" in said
    assert words in said


def test_lesson_folders_are_added_before_the_app_is_built(stanton, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in "ab":
        (tmp_path / name).mkdir()
    assert stanton("serve").lessons is None
    os.environ["STANTON_LESSONS"] = "earlier"
    seen = stanton("--lessons", "a", "--lessons", "b", "--lessons", "./a")
    assert seen.lessons.split(os.pathsep) == ["earlier", *(str(tmp_path / name) for name in "ab")]


def test_a_bad_lesson_is_one_line_and_status_2(stanton, monkeypatch, capsys):
    def started_app(prefix):
        raise InputError("week1.toml", "is not valid TOML:\n  line 3")

    monkeypatch.setattr(starting, "started_app", started_app)
    said = refusal(stanton, capsys, "serve")
    assert said == "2\nstanton: week1.toml is not valid TOML: line 3\n"
