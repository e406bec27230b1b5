"""`vcmproof colour`: schedules for rectangles, nodes and links."""
