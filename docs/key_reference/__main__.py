import os

import django

from docs.key_reference.pages import FOLDER, pages

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
django.setup()
FOLDER.mkdir(exist_ok=True)
for old in FOLDER.glob("*.md"):
    old.unlink()
for name, text in pages().items():
    (FOLDER / name).write_text(text, encoding="utf-8")
