"""Turning a file's bytes into text."""

import re

from krillmods.core.messages import option


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str]:
    r"""Return the text, with every line ending as ``\n``, and the name of its encoding.

    Examples
    --------
    >>> decode("talla\r\n41\r\n".encode("utf-16"))
    ('talla\n41\n', 'utf-16')
    """
    name = encoding or _marked_encoding(data) or "utf-8"
    try:
        text = data.decode(name)
    except LookupError:
        raise ValueError(f"{option('encoding', name)} is not an encoding of text") from None
    except UnicodeError as error:
        if encoding or name != "utf-8":
            raise ValueError(
                f"the file is not valid {name} ({error}): name its encoding with "
                f"{option('encoding')}"
            ) from None
        # Code pages agree on digits and plain letters, so a wrong one can spoil only labels.
        name, text = "cp1252", _mostly_cp1252(data)
    # DOS programs end a file with Ctrl-Z, and some loggers pad it with zeros.
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    # Fixed-width exports pad a value with zeros too, but only at its end.
    if "\0" in text and "\0" in (text := re.sub(r'\0+(?=[,;\t|"\r\n])', "", text)):
        raise ValueError(
            f"the file is not text: save it as CSV or xlsx, or give {option('encoding')}"
        )
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text, name


def _mostly_cp1252(data: bytes) -> str:
    """Keep whatever is valid UTF-8, since files that were pasted together may mix the two."""
    stray = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
    text = data.decode(errors="surrogateescape")
    return re.sub("[\udc80-\udcff]", lambda found: stray[ord(found[0])], text)


def _marked_encoding(data: bytes) -> str | None:
    # UTF-32 comes first because its little-endian mark begins with UTF-16's.
    for name in ("utf-32", "utf-16"):
        if data.startswith(("\ufeff".encode(f"{name}-le"), "\ufeff".encode(f"{name}-be"))):
            return name
    # Without a mark, UTF-16 shows itself by a zero in every other byte.
    even, odd = data[:2000:2], data[1:2000:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 2 > odd.count(0):
        return "utf-16-be"
    return None
