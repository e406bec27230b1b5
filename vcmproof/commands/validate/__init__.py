"""`vcmproof validate`: the judgement of a schedule made elsewhere."""
