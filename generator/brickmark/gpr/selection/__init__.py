"""Which companies are eligible, how they rank, and which the indexes hold."""
