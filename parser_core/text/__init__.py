"""From typed or plain text to sentences."""
