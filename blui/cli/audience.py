"""Who can reach the server, and the address that its links give them."""

import argparse
import ipaddress
import re
import socket
from contextlib import suppress
from typing import NamedTuple

from blui.cli import network
from blui.cli.network import IP, Address, Kind

AS_OPENED = "none"  # for --advertise: a link keeps the address at which its page was opened
_STATED = re.compile(
    r"(?:(?P<scheme>https?)://)?"
    r"(?P<host>\[[0-9a-f:.]+\]|\w(?:[\w-]*\w)?(?:\.\w(?:[\w-]*\w)?)*\.?)"
    r"(?::(?P<port>\d{1,5}))?/?",
    re.ASCII,
)
_CAUTIONS = {
    Kind.VPN: "That address is a VPN's, so it works only for others on the same VPN.",
    Kind.LINK_LOCAL: "That address is self-assigned, so it works only on the same cable or switch.",
}


class Advertised(NamedTuple):
    host: str  # as in a URL, so an IPv6 address is in brackets
    scheme: str = ""
    port: int | None = None

    def origin(self, listening_port: int) -> str:
        """A bare host takes the server's own port. A URL is complete as it is written."""
        port = self.port or (None if self.scheme else listening_port)
        return f"{self.scheme or 'http'}://{self.host}{f':{port}' if port else ''}"


class Audience(NamedTuple):
    listening: IP  # unspecified, for every interface
    addresses: list[Address]  # those listened on, best first
    advertised: Advertised | None
    is_guessed: bool  # whether `advertised` was chosen from `addresses`

    def origin(self, port: int) -> str | None:
        return self.advertised.origin(port) if self.advertised else None

    def explanation(self, port: int, path: str) -> list[str]:
        """Lines for the terminal; none for a server that only this machine uses."""
        if self.listening.is_loopback and not self.advertised:
            return []
        lines = []
        if self.advertised:
            lines.append(f"Others can open {self.origin(port)}{path} (links and QR codes use it)")
        lines.append(self._who())
        if self.is_guessed:
            lines += self._doubts()
        if self.advertised and not self.listening.is_loopback:
            lines.append(
                f"If it does not open for them, allow port {port} in this machine's firewall. "
                "Some Wi-Fi networks also keep their devices apart."
            )
        return lines

    def _who(self) -> str:
        stated = self.advertised.host if self.advertised and not self.is_guessed else ""
        if self.listening.is_loopback:
            return f"There is no log-in: anyone who is forwarded here from {stated} can use it."
        who = "There is no log-in: anyone on this machine's networks can use it"
        if public := [str(address.ip) for address in self.addresses if address.ip.is_global]:
            return (
                f"{who}. {public[0]} is a public address, so anyone on the internet can too, "
                "unless a firewall stops them."
            )
        if stated and stated not in (_in_url(address.ip) for address in self.addresses):
            return f"{who}, and anyone who can reach {stated}: the whole internet, if it is public."
        return f"{who}."

    def _doubts(self) -> list[str]:
        chosen, *others = self.addresses
        lines = [_CAUTIONS[chosen.kind]] if chosen.kind in _CAUTIONS else []
        if inside := network.enclosure():
            lines.append(
                f"Stanton seems to be inside {inside}, whose address others usually cannot reach. "
                "Give the host's with --advertise ADDRESS."
            )
        if others:
            lines.append(
                f"The address is that of {chosen.interface}. This machine also has "
                f"{', '.join(map(str, others))}. To use another, add --advertise ADDRESS."
            )
        return lines


def find_audience(listening: str, stated: str | None) -> Audience:
    """`listening` is the socket's own address, and `stated` is what `--advertise` was given."""
    ip = ipaddress.ip_address(listening.partition("%")[0])
    family = socket.AF_INET if ip.version == 4 else socket.AF_INET6
    found = []
    if not ip.is_loopback:
        with suppress(OSError):  # some sandboxes refuse to list the interfaces
            found = [
                each for each in network.addresses(family) if ip.is_unspecified or each.ip == ip
            ]
    if stated is not None:
        return Audience(ip, found, _read(stated), is_guessed=False)
    if found and (found[0].kind != Kind.VIRTUAL or not ip.is_unspecified):
        return Audience(ip, found, Advertised(_in_url(found[0].ip)), is_guessed=True)
    return Audience(ip, found, None, is_guessed=False)


def why_nobody_can_connect(audience: Audience) -> str:
    if audience.listening.is_loopback:
        return (
            f"--host {audience.listening} admits only this machine, so --share has no address for "
            "others. Leave --host out or, behind a proxy, add --advertise with the proxy's address."
        )
    only = f", only {', '.join(map(str, audience.addresses))}" if audience.addresses else ""
    return (
        f"--share found no IPv{audience.listening.version} network{only}. Connect to Wi-Fi or a "
        "cable, or give the address that others will use with --advertise ADDRESS."
    )


def advertisable(text: str) -> str:
    """The type of `--advertise`."""
    try:
        _read(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(f"{error}; got {text!r}") from None
    return text


def _read(stated: str) -> Advertised | None:
    text = stated.strip().lower()
    if text == AS_OPENED:
        return None
    with suppress(ValueError):
        text = _in_url(ipaddress.IPv6Address(text))
    found = _STATED.fullmatch(text)
    if not found:
        if "/" in text.rpartition("://")[2].rstrip("/"):
            raise ValueError("takes no path, which belongs in --prefix")
        raise ValueError(
            "must be an address or a name, such as 192.168.1.20, lectern.example.edu:8080 or "
            "https://stanton.example.edu"
        )
    host, port = found["host"], int(found["port"]) if found["port"] else None
    if port is not None and not 0 < port < 65536:
        raise ValueError("must have a port from 1 to 65535")
    is_local = host.rstrip(".").rpartition(".")[2] == "localhost"
    if re.fullmatch(r"[\d.]+|\[.*", host):
        try:
            ip = ipaddress.ip_address(host.strip("[]"))
        except ValueError:
            raise ValueError("is not a valid IP address") from None
        is_local = ip.is_loopback or ip.is_unspecified
    if is_local:
        raise ValueError("must be an address that other machines can open")
    return Advertised(host, found["scheme"] or "", port)


def _in_url(ip: IP) -> str:
    return f"[{ip}]" if ip.version == 6 else str(ip)
