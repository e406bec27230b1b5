"""Z3's second opinions. No certificate rests on them."""
