// What every exposition may use. expositions.py puts this before its text, for the PDF and the HTML.

// A displayed equation. `tag` is its number in the paper, and `alt` says it in words.
// Typst's MathML has no equation numbers and drops bars, so the HTML gets a drawing.
#let formula(tag: none, alt, body) = if sys.inputs.format == "html" {
  html.elem("div", attrs: (class: "formula"), {
    html.elem("div", attrs: (role: "img", aria-label: alt), html.frame(body))
    if tag != none { html.elem("span", "(" + tag + ")") }
  })
} else {
  set math.equation(numbering: _ => "(" + tag + ")") if tag != none
  body
}
