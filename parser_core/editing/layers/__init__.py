"""Makes the layers that span words, such as mentions and expressions, follow an edit."""
