"""The trusted part of vcmproof. It uses the standard library, and nothing else of the project.

Copied alone into a folder, it runs as `python -S -m checker PATH...`. Read it beside
docs/certificates.md, whose numbered conditions it follows. A sign such as §2 cites a section of
docs/proofs.md.

    What is claimed     claims; parsing, parsing_bounds and reading make a claim from bytes
    The rules           judging, then infinite, rectangles and networks; finite has what the last
                        two share; weights and cases are the lower bounds
    The mathematics     forms, balls, rings and lattices on a grid; linking, ordering and walks on
                        a network
    Around them         paths, verdict, limits and work
"""
