"""The files of revisions that 0.1.0 and 0.2.0 made, which froze their results but no exports.

Nothing here validates or calculates. Each file is written from the frozen project file, results,
digest and memorial, whose formats are those releases' and so never change.
"""
