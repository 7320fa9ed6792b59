"""This machine's addresses, in order of how likely others are to reach them.

They are read from the list of interfaces. Nothing is sent, and no name is looked up.
"""

import ipaddress
import os
import platform
import re
import socket
from enum import IntEnum
from typing import NamedTuple

IP = ipaddress.IPv4Address | ipaddress.IPv6Address


class Kind(IntEnum):
    LAN = 0
    VPN = 1
    LINK_LOCAL = 2  # self-assigned, as on a cable between two machines
    VIRTUAL = 3  # joins only this machine's own containers or virtual machines


class Address(NamedTuple):
    ip: IP
    interface: str
    kind: Kind

    def __str__(self) -> str:
        return f"{self.ip} ({self.interface}{_REMARKS[self.kind]})"


_REMARKS = {
    Kind.LAN: "",
    Kind.VPN: ", a VPN",
    Kind.LINK_LOCAL: ", self-assigned",
    Kind.VIRTUAL: ", for containers or virtual machines",
}
# A plain br0, or Hyper-V's external switch, often carries the real network, so is not here.
_VIRTUAL = re.compile(
    r"^(docker|br-[0-9a-f]{12}|veth(?!ernet)|virbr|vmnet|vmenet|vnic|vboxnet|lx[cd]br|incusbr|cni"
    r"|podman|flannel|cali|kube|mpqemubr|bridge1\d\d|awdl|llw|lo\d*$|lo:)"
    r"|^vethernet \((wsl|default switch|nat|docker)|virtualbox|vmware|loopback",
    re.IGNORECASE,
)
# Windows calls VirtualBox's and VMware's host adapters "Ethernet 2", so they are told by hardware.
_VIRTUAL_HARDWARE = ("0a:00:27", "00:50:56:c0")
_VPN = re.compile(
    r"^(u?tun|tap|wg|ppp|ipsec|zt|gpd|cscotun|feth)"
    r"|vpn|wireguard|tailscale|zerotier|nordlynx|anyconnect|globalprotect|hamachi|warp",
    re.IGNORECASE,
)


def addresses(family: socket.AddressFamily = socket.AF_INET) -> list[Address]:
    """Those of the interfaces that are up, best first, without loopback."""
    import psutil  # here, so that other commands start without it

    found, states = [], psutil.net_if_stats()
    for name, entries in psutil.net_if_addrs().items():
        state = states.get(name) or states.get(name.partition(":")[0])  # eth0:1 is part of eth0
        if state and not state.isup:
            continue
        hardware = next((e.address for e in entries if e.family == psutil.AF_LINK), "")
        is_tunnel = bool(state and "pointopoint" in state.flags)
        for entry in entries:
            if entry.family != family:
                continue
            ip = ipaddress.ip_address(entry.address.partition("%")[0])
            # A link-local IPv6 address needs the visitor's own interface, which no link can name.
            if not (ip.is_loopback or ip.is_unspecified or (ip.version == 6 and ip.is_link_local)):
                found.append(Address(ip, name, _kind(ip, name, hardware, is_tunnel)))
    return sorted(found, key=_rank)


def _kind(ip: IP, interface: str, hardware: str, is_tunnel: bool) -> Kind:
    hardware = hardware.lower().replace("-", ":")
    if _VIRTUAL.search(interface) or hardware.startswith(_VIRTUAL_HARDWARE):
        return Kind.VIRTUAL
    if ip.is_link_local:
        return Kind.LINK_LOCAL
    return Kind.VPN if is_tunnel or _VPN.search(interface) else Kind.LAN


def _rank(address: Address) -> tuple[Kind, bool, bool]:
    """An address that ends in .1 is usually that of a network which this machine made itself."""
    return address.kind, address.ip.packed[-1] == 1, address.ip.is_global


def enclosure() -> str:
    """What this process runs inside, if that usually hides its addresses from other machines."""
    if os.path.exists("/.dockerenv") or os.path.exists("/run/.containerenv"):
        return "a container"
    return "WSL" if "microsoft" in platform.release().lower() else ""
