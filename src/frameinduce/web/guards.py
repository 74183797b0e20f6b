"""Keeps other web sites away from a server that has no passwords."""

import ipaddress
import socket
from email.message import Message
from urllib.parse import urlsplit

from frameinduce.web.routes import Refusal

LARGEST_BODY = 256 * 1024

SECURITY_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def is_loopback(host: str) -> bool:
    address = _address(host)
    return address.is_loopback if address else host == "localhost"


def check_host(headers: Message, bound_to: str) -> None:
    """A site can point its own name at this machine (DNS rebinding), so only our own names are answered.

    The port is not compared, since a tunnel changes it.
    """
    named = headers.get_all("Host", [])
    try:
        host = urlsplit(f"//{named[0]}").hostname if len(named) == 1 and not set("@/") & set(named[0]) else None
    except ValueError:
        host = None
    if host and (is_loopback(host) or host == bound_to.lower()):
        return
    if host and not is_loopback(bound_to) and (_address(host) or host == socket.gethostname().lower()):
        return
    raise Refusal(403, "This server does not answer to that Host. Use localhost, or the name given to --host.")


def check_write(headers: Message) -> None:
    """Browsers name the site that a request comes from, and will not send JSON across sites unasked."""
    ours = (None, f"http://{headers['Host']}", f"https://{headers['Host']}")
    if headers["Origin"] not in ours or headers["Sec-Fetch-Site"] not in (None, "same-origin"):
        raise Refusal(403, "Requests from other sites may not write here.")
    if headers.get_content_type() != "application/json":
        raise Refusal(415, "Send the body with Content-Type: application/json.")


def body_length(headers: Message) -> int:
    length = headers.get("Content-Length", "")
    if not length.isdecimal() or "Transfer-Encoding" in headers:
        raise Refusal(411, "Send the body with a Content-Length.")
    if len(length) > 20 or int(length) > LARGEST_BODY:
        raise Refusal(413, f"A request may have {LARGEST_BODY:,} bytes. Use the command line for more.")
    return int(length)


def _address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None
