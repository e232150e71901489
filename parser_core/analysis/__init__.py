"""One sentence under every algorithm, and the models that give it trees."""
