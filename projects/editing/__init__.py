"""The one service that changes a network's rows. `service.perform` carries out a command."""
