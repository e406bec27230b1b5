"""What users take away as text: files written whole, in CSV, TSV or JSON."""
