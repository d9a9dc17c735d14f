"""What the reports of gravity and small-bore networks share: sheet, plan and profiles."""
