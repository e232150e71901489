"""From Japanese text to morphemes, and from those to the words of a chart."""
