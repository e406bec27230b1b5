"""Arguments and printing. No mathematics lives here."""
