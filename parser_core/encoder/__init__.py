"""A parser that stands on a pretrained encoder. It needs the extra `encoder`."""
