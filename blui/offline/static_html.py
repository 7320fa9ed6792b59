"""Dash's plain HTML components, written out as HTML."""

from collections.abc import Mapping
from html import escape
from typing import Any

_ATTRIBUTES = {"className": "class", "htmlFor": "for"}
_WITHOUT_END = ("br", "hr", "img", "input")


def static_html(component: Any, parts: Mapping[str, str] | None = None) -> str:
    """`parts` is HTML for the elements with those ids."""
    if component is None:
        return ""
    if isinstance(component, str):
        return escape(component, quote=False)
    if isinstance(component, list | tuple):
        return "".join(static_html(child, parts) for child in component)
    described = component.to_plotly_json()
    name, properties = described["type"].lower(), dict(described["props"])
    inner = static_html(properties.pop("children", None), parts)
    if "data-html" in properties:
        inner, properties["data-html"] = properties["data-html"], ""
    inner = (parts or {}).get(properties.get("id", ""), inner)
    attributes = "".join(
        f' {_ATTRIBUTES.get(key, key.lower())}="{"" if value is True else escape(str(value))}"'
        for key, value in properties.items()
        if value is not None and value is not False
    )
    return f"<{name}{attributes}>" + ("" if name in _WITHOUT_END else f"{inner}</{name}>")
