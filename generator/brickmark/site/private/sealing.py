"""A report as a file: compressed, padded to a size class, and encrypted. assets/viewer.js does the reverse."""

import hmac
import struct
import zlib

from cryptography.hazmat.primitives.ciphers.aead import AESGCM

# Each class is four times the one before, so a file's size says little about its recipient.
SMALLEST_CLASS, STEP = 16 * 1024, 4
NONCE_BYTES = 12


def seal(content: bytes, key: bytes, nonce_key: bytes) -> bytes:
    packed = zlib.compress(content, 3)
    size = SMALLEST_CLASS
    while size < len(packed) + 4:
        size *= STEP
    plain = (struct.pack(">I", len(packed)) + packed).ljust(size, b"\0")
    # The nonce follows from the content: a rebuild gives the same bytes, and two contents never share one.
    nonce = hmac.digest(nonce_key, key + plain, "sha256")[:NONCE_BYTES]
    return nonce + AESGCM(key).encrypt(nonce, plain, None)
