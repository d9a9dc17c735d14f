"""A package for each kind of unit, which declares its `KIND`.

The rest is what kinds share: `kind`, `takeoff`, `sewers`, `siphonage` and `contribution`.
"""
