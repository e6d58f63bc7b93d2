"""The pictures of BCF topics. Start reading at `photographer`."""
