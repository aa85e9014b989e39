"""Speed and size, measured side by side."""
