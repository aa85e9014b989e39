// The look of the article. Its words and numbers arrive as data (see blocks.py). Only the expositions,
// which are our own files, are evaluated as markup.
#let article = json(bytes(sys.inputs.article))
#let width = article.width * 1pt
#let (quiet, faint, blue) = (rgb("#4d5561"), rgb("#d9dde3"), rgb("#0b4f96"))
#let (small, smallest) = (9pt, 7pt)
#let shade(name) = article.shades.at(name)

#set document(title: article.title, date: none)
#set page(
  paper: "a4",
  margin: (x: (210mm - width) / 2, top: 25mm, bottom: 23mm),
  header: context if here().page() > 1 {
    let chapters = query(heading.where(level: 1)).filter(it => it.location().page() <= here().page())
    set text(small, fill: quiet)
    if chapters != () { emph(chapters.last().body) }
    let continued = query(<table-start>).zip(query(<table-end>)).filter(((start, end)) => (
      start.location().page() < here().page() and here().page() <= end.location().page()
    ))
    if continued != () [ · #continued.first().first().value (continued)]
    h(1fr)
    counter(page).display()
  },
)
// A long name may break where text.py has marked it. The mark itself would be copied with the name.
#show "\u{200b}": h(0pt)
#set text(10.5pt, font: ("Libertinus Serif", "New Computer Modern Math", "DejaVu Sans Mono"), lang: "en")
#set par(justify: true, leading: 0.58em, spacing: 0.9em)
#show math.equation: set text(font: "New Computer Modern Math")
#show math.equation.where(block: true): set block(spacing: 0.85em)
#show raw: set text(8.4pt)
#show heading.where(level: 1): set text(16pt)
#show heading.where(level: 1): set block(above: 1.5em, below: 0.8em)
#show heading.where(level: 2): set text(12.5pt)
#show heading.where(level: 2): set block(above: 1.5em, below: 0.8em)
#show heading.where(level: 3): set text(10pt, weight: "regular")
#show heading.where(level: 3): set block(above: 15pt, below: 6pt)
#show heading: set par(justify: false)

// Scripts and code are smaller than the text around them, but never below the smallest size.
#let reduced(size, share) = calc.max(smallest, size * share)
#let styles = (
  sub: (body, size) => text(reduced(size, 0.72), baseline: 0.2 * size, body),
  sup: (body, size) => text(reduced(size, 0.72), baseline: -0.33 * size, body),
  code: (body, size) => text(reduced(size, 0.8), font: "DejaVu Sans Mono", hyphenate: false, body),
  i: (body, size) => emph(body),
  b: (body, size) => strong(body),
)
#let rich(fragments, size) = if type(fragments) == str { fragments } else {
  for piece in fragments { if type(piece) == str { piece } else { styles.at(piece.at(1))(piece.at(0), size) } }
}
#let sized(fragments, size, ..style) = text(size, ..style, [#rich(fragments, size)])
#let anchored(body, anchor) = if anchor == "" { body } else [#body#label(anchor)]
#let caption(it, size) = {
  if it.name != () { strong(it.name + "."); h(0.45em) }
  rich(it.title, size)
}

#let title-block(it) = {
  set par(justify: false)
  block(below: 11pt, sized(it.text, 22pt, weight: "bold"))
  block(below: 9pt, sized(it.byline, 9.5pt, fill: quiet))
  line(length: 100%, stroke: 0.8pt)
}

#let abstract(it) = block(above: 14pt, below: 12pt, inset: (x: 18pt), {
  set text(10pt)
  par([*Abstract.* #rich(it.text, 10pt)])
})

#let exposition(it) = eval(it.source, mode: "markup")

#let commands(it) = block(
  above: 5pt, width: 100%, fill: rgb("#f0f1f3"), inset: (x: 7pt, y: 5pt), breakable: false,
  par(justify: false, it.lines.map(line => [#rich(line, 10.5pt)]).join(linebreak())),
)

#let reference(it) = {
  set text(9.5pt)
  par(hanging-indent: 1.5em, justify: false, spacing: 0.7em, [#rich(it.text, 9.5pt)])
}

#let contents-page(it) = {
  set text(10pt)
  set par(leading: 0.5em)
  set outline.entry(fill: repeat(text(fill: quiet)[.], gap: 0.45em))
  block(inset: (x: 18pt), [*Contents* #outline(title: none, depth: 1)])
}

#let heading-block(it) = {
  if it.new_page { pagebreak(weak: true) }
  let numbering = if it.number != "" { (..) => it.number + h(0.45em) }
  heading(level: it.level, numbering: numbering, outlined: it.level < 3, [#rich(it.text, 12.5pt)])
}

#let paragraph(it) = if it.small {
  set text(small, fill: quiet)
  set par(justify: false)
  block(sticky: it.sticky, par([#rich(it.text, small)]))
} else { par(sized(it.text, 10.5pt)) }

#let caution(it) = block(
  width: 100%, fill: rgb("#fff7e0"), stroke: (left: 2pt + rgb("#d99a00")), inset: (x: 7pt, y: 5pt),
  { set text(small); set par(justify: false); rich(it.text, small) },
)

#let items(it) = {
  set text(9.5pt)
  set par(justify: false, leading: 0.5em)
  v(3pt)
  for item in it.items {
    let word = sized(item.label, small)
    let tag = if item.shade == none { emph(word) } else {
      box(width: 100%, fill: rgb(shade(item.shade).tint), outset: (y: 2.5pt), inset: (x: 4pt), word)
    }
    let body = {
      rich(item.text, 9.5pt)
      if item.details != () [ #sized(item.details, 9.5pt, fill: quiet)]
    }
    block(spacing: 8pt, breakable: false, grid(columns: (it.margin * 1em, 1fr), gutter: 0.9em, tag, [#body]))
  }
}

#let titled-paragraph(it) = {
  block(above: 13pt, below: 6pt, sticky: true, breakable: false, {
    set par(justify: false, leading: 0.5em)
    sized(it.title, 10.5pt, weight: "bold")
    linebreak()
    set text(small, fill: quiet)
    rich(it.about, small)
    let links = it.links.map(each => link(label(each.anchor), box(text(fill: blue, each.text))))
    if links != () [ #links.join(", ")]
  })
  set text(10pt)
  block(above: 0pt, par([#rich(it.text, 10pt)]))
}

#let bar(it) = block(breakable: false, above: 12pt, {
  let colour(name) = rgb(shade(name).solid)
  grid(
    columns: it.counts.map(((_, count)) => count * 1fr), rows: 7pt,
    ..it.counts.map(((name, _)) => grid.cell(fill: colour(name), none)),
  )
  set text(8.5pt)
  set par(justify: false)
  block(above: 6pt, it.counts.map(((name, count)) => box({
    box(width: 6pt, height: 6pt, fill: colour(name))
    h(3pt)
    it.labels.at(name)
    h(7pt)
  })).join(" "))
})

// A mark hangs in the gutter, to the right of its number, so that the digits stay in line.
#let hung(mark) = box(width: 0pt, align(left, text(smallest, tracking: -0.3pt, baseline: -2.1pt, mark)))

// `ends` go into the first and last cells, from which the running head tells a continued table.
#let panel-table(it, ends) = {
  let (size, count) = (it.size * 1pt, it.widths.len())
  let after = calc.min(calc.max(it.gutter / 2, 7.5), it.gutter, 16) * 1pt
  let before = it.gutter * 1pt - after
  let entry(each) = if type(each) == str { each } else if type(each) == array {
    [#rich(each, size)]
  } else {
    table.cell(fill: if each.shade != none { rgb(shade(each.shade).tint) }, {
      rich(each.text, size)
      hung(each.mark)
      let under = calc.max(smallest, size - 1pt)
      if each.stated != () { linebreak(); text(under, [\[#rich(each.stated, under)#box(width: 0pt, align(left)[\]])]) }
      if each.printed != () { linebreak(); sized(each.printed, under, style: "italic") }
    })
  }
  let spans = it.spans.map(((span, covers)) => table.cell(
    colspan: covers, align: center, inset: (left: calc.max(before - 3pt, 2pt), right: after - 3pt, top: 4pt, bottom: 0pt),
    if span != () { block(width: 100%, stroke: (bottom: 0.35pt), inset: (bottom: 3.5pt), [#rich(span, size)]) },
  ))
  let headings = it.headings.enumerate().map(((x, lines)) => table.cell(
    align: bottom + if it.flush_left.at(x) { left } else { right }, inset: (y: 4pt),
    [#lines.map(line => [#rich(line, size)]).join(linebreak())],
  ))
  let spaced = it.groups.map(array.len).sum(default: 0) > 1.5 * it.groups.len()
  // The first entry of a group spans its lines, which keeps them on one page.
  let body = it.groups.enumerate().map(((number, group)) => {
    let first = table.cell(rowspan: group.len(), breakable: false, [#{
      if number == 0 { ends.start }
      if number == it.groups.len() - 1 { ends.end }
      entry(group.at(0).at(0))
    }])
    let rule = if spaced and number > 0 { (table.hline(stroke: 0.3pt + rgb(0, 10, 30, 18%)),) } else { () }
    rule + (first,) + group.map(line => line.slice(1).map(entry)).flatten()
  })
  let height(line) = if not it.even_lines { auto } else {
    let marked = line.filter(each => type(each) == dictionary)
    let under = calc.max(0, ..marked.map(each => int(each.stated != ()) + int(each.printed != ())))
    (0.66 + 0.94 * under) * size + 5.4pt
  }
  let heights = it.groups.map(group => group.map(height)).flatten()
  set text(size, number-width: "tabular", hyphenate: false)
  set par(justify: false, leading: 0.36em)
  table(
    columns: it.widths.map(each => (each + it.gutter) * 1pt),
    rows: (auto,) * (1 + int(spans != ())) + heights + (0.8pt,),
    align: it.flush_left.map(each => if each { left } else { right }),
    // A number may reach into the gutter before it, so that it never wraps.
    inset: it.flush_left.map(each => if each { (left: 2pt, right: 2pt, y: 2.7pt) } else { (left: -6pt, right: after, y: 2.7pt) }),
    stroke: none,
    table.header(table.hline(stroke: 0.8pt), ..spans, ..headings, table.hline(stroke: 0.45pt)),
    ..body.flatten(),
    table.footer(table.cell(colspan: count, inset: 0pt, fill: black, none)),
  )
}

#let table-block(it) = block(above: 17pt, below: 14pt, breakable: it.breakable, inset: (x: (width - it.width * 1pt) / 2), {
  if it.title != () {
    let listed = (numbering: none, outlined: false, bookmarked: it.anchor != "")
    anchored(heading(level: 3, ..listed, caption(it, 10pt)), it.anchor)
  }
  if it.lead != () { block(sticky: true, above: 7pt, below: 6pt, sized(it.lead, 9.5pt)) }
  for (number, panel) in it.panels.enumerate() {
    let ends = if it.breakable {(
      start: if number == 0 [#metadata(if it.name == () { "Table" } else { it.name })<table-start>],
      end: if number == it.panels.len() - 1 [#metadata(none)<table-end>],
    )} else { (start: none, end: none) }
    block(above: if number > 0 { 8pt } else { 0pt }, below: 5pt, panel-table(panel, ends))
  }
  set text(8.5pt)
  set par(justify: false, leading: 0.5em)
  if it.notes != () { block(above: 5pt, [#rich(it.notes, 8.5pt)]) }
})

#let figure-caption(it) = block(above: 0pt, {
  text(9.5pt, caption(it, 9.5pt) + ".")
  [ ]
  sized(it.note, 8.5pt, fill: quiet)
})

#let pen(it) = (
  paint: rgb(it.colour), thickness: it.weight * 0.9pt, join: "round",
  ..if it.shape == "points" { (cap: "round") } else { (dash: it.dash) },
)

#let chart(it, outer, height) = {
  set text(8pt, hyphenate: false)
  set par(justify: false, leading: 0.5em)
  let margin = 17pt + 3.8pt * calc.max(..it.y.ticks.map(((_, tick)) => tick.clusters().len()))
  let inner = outer - margin - 6pt
  let at((x, y)) = (x * inner, y * height)
  let frame = box(width: inner, height: height, {
    for (share, tick) in it.y.ticks {
      place(line(start: at((0, share)), end: at((1, share)), stroke: 0.3pt + faint))
      place(dx: -43pt, dy: share * height - 2.6pt, box(width: 40pt, align(right, tick)))
    }
    for (share, tick) in it.x.ticks {
      place(line(start: at((share, 1)), angle: 90deg, length: 2.5pt, stroke: 0.45pt))
      place(dx: share * inner - 20pt, dy: height + 5pt, box(width: 40pt, align(center, tick)))
    }
    for trace in it.traces.sorted(key: each => int(not each.stroke.behind)) {
      for path in trace.paths {
        let points = path.map(at)
        // A point is a very short line with round ends.
        let moves = if trace.stroke.shape == "points" {
          points.map(each => (curve.move(each), curve.line((0.01pt, 0pt), relative: true))).flatten()
        } else { (curve.move(points.first()), ..points.slice(1).map(curve.line)) }
        place(curve(stroke: pen(trace.stroke), ..moves))
      }
    }
    place(curve(stroke: 0.45pt, curve.line(at((0, 1))), curve.line(at((1, 1)))))
    place(dy: height + 15pt, box(width: inner, align(center, [#rich(it.x.label, 8pt)])))
    place(dx: -margin, dy: height, rotate(-90deg, origin: top + left, box(width: height, align(center, [#rich(it.y.label, 8pt)]))))
  })
  let legend = it.traces.map(trace => box({
    let length = if trace.stroke.shape == "points" { 0.01pt } else { 13pt }
    box(width: length + 3pt, height: 5pt, place(horizon, line(length: length, stroke: pen(trace.stroke))))
    h(1pt)
    rich(trace.label, 8pt)
    h(6pt)
  }))
  block(inset: (left: margin, bottom: 22pt), below: 6pt, frame)
  block(inset: (left: margin), above: 0pt, below: 7pt, legend.join(" "))
  figure-caption(it)
}

#let charts(it) = block(width: 100%, breakable: false, above: 14pt, below: 14pt, if it.wide {
  chart(it.charts.first(), width, 138pt)
} else {
  let half = (width - 18pt) / 2
  let cells = it.charts.map(each => chart(each, half, 128pt))
  align(center, grid(columns: (half,) * cells.len(), gutter: 18pt, align: left, ..cells))
})

#let tiles(it) = block(width: 100%, breakable: false, above: 14pt, below: 14pt, {
  let size = if it.headings.len() > 12 { 7.5pt } else { 8.5pt }
  set text(size, hyphenate: false)
  set par(justify: false, leading: 0.4em)
  let words(fragments) = [#rich(fragments, size)]
  let span((fragments, covers)) = grid.cell(colspan: covers, inset: (x: 1pt, y: 3pt), block(
    width: 100%, stroke: (bottom: 0.35pt), inset: (bottom: 3.5pt), words(fragments),
  ))
  let tile(each) = grid.cell(fill: rgb(each.fill), text(fill: rgb(each.ink), words(each.text)))
  grid(
    columns: (auto,) + (1fr,) * it.headings.len(),
    column-gutter: (4pt,) + it.spans.map(((_, covers)) => (0.8pt,) * (covers - 1) + (3.5pt,)).flatten().slice(0, -1),
    row-gutter: 0.8pt, inset: (y: 3.6pt), align: (x, _) => bottom + if x == 0 { right } else { center },
    [], ..it.spans.map(span), [], ..it.headings.map(each => grid.cell(inset: (x: if size > 8pt { 3pt } else { 0pt }, y: 3.6pt), words(each))),
    ..it.rows.map(((name, row)) => (words(name), ..row.map(tile))).flatten(),
  )
  let keys = it.legend.map(each => box(width: 11pt, height: 6pt, fill: rgb(each.fill)) + h(3pt) + words(each.text))
  block(width: 100%, above: 7pt, below: 8pt, align(right, (..keys, words(it.mark)).join(h(9pt))))
  set par(leading: 0.5em)
  figure-caption(it)
})

#let picture(it) = block(width: 100%, breakable: false, above: 14pt, {
  align(center, image("/" + it.path, width: 88%))
  text(9.5pt, caption(it, 9.5pt))
})

#let setters = (
  Title: title-block, Abstract: abstract, Exposition: exposition, Commands: commands,
  Reference: reference, ContentsPage: contents-page, Heading: heading-block,
  Paragraph: paragraph, Caution: caution, Items: items, TitledParagraph: titled-paragraph, Bar: bar,
  TableBlock: table-block, Charts: charts, Tiles: tiles, Picture: picture,
)
#for it in article.blocks { setters.at(it.kind)(it) }
#if article.colophon != "" { paragraph((text: article.colophon, small: true, sticky: false)) }
