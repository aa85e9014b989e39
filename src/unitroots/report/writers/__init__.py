"""One writer of a `Sheet` for each format. That for HTML is templates/sheet.html."""
