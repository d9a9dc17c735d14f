"""Settings, routes and the `soleira` command."""

import gc

# A PDF or a large network makes millions of objects that all stay alive. Looking for cycles after
# every 700, as Python does, costs a fifth of the time. Set here, it speeds every import too.
gc.set_threshold(100_000)
