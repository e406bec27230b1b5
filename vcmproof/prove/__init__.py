"""The untrusted search for evidence. Its results count once the checker has accepted them."""
