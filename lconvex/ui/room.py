"""How the students in a room reach this server."""

from __future__ import annotations

import ipaddress
import socket

import psutil
import streamlit as st
from cachetools.func import ttl_cache

EVERYWHERE = ("0.0.0.0", "::")
# Those of containers, virtual machines and tunnels, which no phone in the room is on
_VIRTUAL = ("docker", "br-", "veth", "virbr", "vbox", "vmnet", "vmware", "tun", "utun", "wg")


@ttl_cache(maxsize=1, ttl=10)  # A laptop may join the room's network after the app has started.
def own_hosts() -> list[str]:
    """The likeliest first. They are read from the network interfaces, so nothing is sent."""
    up = {name for name, stats in psutil.net_if_stats().items() if stats.isup}
    found = [
        (ipaddress.ip_address(entry.address), name.lower().startswith(_VIRTUAL))
        for name, entries in psutil.net_if_addrs().items()
        for entry in entries
        if name in up and entry.family == socket.AF_INET
    ]
    found.sort(key=lambda pair: (pair[0].is_link_local, pair[1]))
    return [str(host) for host, _ in found if not host.is_loopback] or [socket.gethostname()]


def room_host() -> str | None:
    """What should stand for “localhost” in a link, if other computers are served."""
    return own_hosts()[0] if st.get_option("server.address") in EVERYWHERE else None
