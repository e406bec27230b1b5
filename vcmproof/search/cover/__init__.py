"""The linear program that covers nodes with conflict-free sets, and what it needs."""
