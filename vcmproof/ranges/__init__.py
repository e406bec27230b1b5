"""One subject at other ranges: where its count changes, and which schedule lasts longest."""
