"""The layers that span words, such as mentions and expressions, and how they follow an edit."""
