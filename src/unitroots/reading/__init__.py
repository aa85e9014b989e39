"""A user's file in, dated series out. It knows no paper, test or download."""
