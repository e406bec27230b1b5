"""Tables of claimed colour counts, which `audit` judges."""
