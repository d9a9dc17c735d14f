"""What true siphons and dam outlets share: a full pipe that rises above the water it draws."""
