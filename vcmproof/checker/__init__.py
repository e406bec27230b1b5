"""The trusted part of vcmproof. It uses the standard library, and nothing else of the project.

Copied alone into a folder, it runs as `python -S -m checker PATH...`. Start reading at claims.py.
"""
