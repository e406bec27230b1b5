"""What a user asks, how much work it is worth, and what comes back. No numpy is needed."""
