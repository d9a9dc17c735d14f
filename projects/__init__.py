"""The web app: people, their stored projects, and the pages that edit them."""

from hydraulics.forwarding import forward_old_names

forward_old_names(__name__)
