// Strings from the document are shown as they are. Only the mathematics, which puntal wrote, is evaluated.
#let doc = json("document.json")
#let (ink, grey, faint, navy) = (rgb("#1f2933"), rgb("#5b6673"), rgb("#dde2e7"), rgb("#0b4f79"))
#let tones = (
  good: (fill: rgb("#00704f")), warn: (fill: rgb("#9a5200")), bad: (fill: rgb("#b3261e"), weight: "bold"),
  muted: (fill: grey), strong: (weight: "bold"),
)
#let small = text.with(size: 6.8pt, fill: grey)

#set document(title: doc.title)
#set text(font: "DejaVu Sans", size: 8pt, fill: ink, lang: doc.lang)
#set par(leading: 0.55em, spacing: 0.9em)
#set page(
  paper: doc.paper, margin: (x: 17mm, top: 14mm, bottom: 16mm),
  footer: grid(columns: (1fr, auto), gutter: 1em, small(doc.footer), context small(counter(page).display("1 / 1", both: true))),
)
#set list(indent: 2pt, spacing: 0.7em)
#show link: set text(fill: rgb("#0b62a0"))
#show math.equation: set text(size: 8.5pt)
#show heading.where(level: 1): set text(size: 14pt)
#show heading.where(level: 2): set text(size: 9.5pt, fill: navy)
#show heading.where(level: 3): set text(size: 8pt)

// A long name without spaces may break anywhere, so that it stays on the page.
#let breakable(words) = if words.len() < 25 { words } else {
  words.replace(regex("\S{25,}"), found => found.text.clusters().chunks(8).map(array.join).join("\u{200b}"))
}

#let words(spans) = for span in spans {
  let body = for (index, piece) in span.pieces.enumerate() {
    if calc.odd(index) { sub(typographic: false, size: 0.75em, piece) } else { breakable(piece) }
  }
  if span.tone != "" { body = text(..tones.at(span.tone), body) }
  if span.link != "" { link(label(span.link), body) } else { body }
}

#let title(b) = {
  if b.level == 1 { pagebreak(weak: true) }
  let head = heading(level: b.level, bookmarked: b.level == 1, {
    breakable(b.text)
    if b.aside != "" { text(size: 7.5pt, weight: "regular", fill: grey, "   " + breakable(b.aside)) }
  })
  if b.anchor == "" { head } else [#head#label(b.anchor)]
  if b.level == 1 { block(above: 5pt, below: 8pt, line(length: 100%, stroke: 1pt + ink)) }
}

#let tabulated(b) = {
  set text(size: 7pt)
  // Numbers are short, so their headers stack.
  let head((cell, kind)) = table.cell(align: bottom + if kind == "r" { right } else { left }, {
    show regex(" [^ /]{3,}"): found => if kind == "r" { linebreak() + found.text.slice(1) } else { found }
    text(weight: "bold", size: 6.5pt, words(cell))
  })
  let wraps = "w" in b.columns
  table(
    columns: b.columns.enumerate().map(((index, kind)) => if kind == "w" or (not wraps and index == 0) { 1fr } else { auto }),
    align: b.columns.map(kind => if kind == "r" { right } else { left }),
    inset: (x: 3.5pt, y: 2.6pt),
    stroke: (_, y) => (bottom: if y == 0 and b.header != () { 0.6pt + grey } else { 0.4pt + faint }),
    ..if b.header != () { (table.header(..b.header.zip(b.columns).map(head)),) },
    ..b.rows.map(row => row.map(words)).flatten(),
  )
}

#let equation(line, since) = {
  let (symbol, ..sides) = line.sides
  let substituted = if line.long { sides.pop() }
  eval((symbol, ..sides).join(" = "), mode: "math")
  if line.long { linebreak() + h(1.6em) + eval("= " + substituted, mode: "math") }
  [ ]
  box(eval("= bold(" + line.result + ")", mode: "math") + text(font: "New Computer Modern", size: 8.5pt, weight: "bold", line.unit))
  if line.conditions != () {
    linebreak()
    show math.equation: set text(size: 8pt, fill: grey)
    small(since + " ")
    line.conditions.map(condition => eval(condition, mode: "math")).join(small(";  "))
  }
}

// The label and the reference are placed beside the formula: a grid would typeset each formula twice or more.
#let equations(b) = {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  set par(leading: 0.7em)
  let aside(width, body) = box(width: width, {
    set par(leading: 0.4em)
    small(top-edge: "cap-height", bottom-edge: "baseline", body)
  })
  for (index, line) in b.lines.enumerate() {
    let inset = (left: 44mm, right: 17mm, y: 3pt + 3.8pt * line.overhang)
    block(breakable: false, sticky: index + 1 == b.lines.len(), width: 100%, spacing: 0pt, inset: inset, stroke: (bottom: 0.4pt + faint), {
      equation(line, b.since)
      place(horizon + left, dx: -inset.left, aside(42mm, words(line.label)))
      if line.reference != "" { place(horizon + right, dx: inset.right, aside(17mm, line.reference)) }
    })
  }
  v(5pt, weak: true)
}

// Under a heading. What would have to shrink by more than a quarter runs on to another page instead.
#let one-page(body) = context {
  let (width, room) = (page.width - 34mm, page.height - 43mm)
  let whole = block(width: width, body)
  let share = room / measure(whole).height
  if share >= 1 or share < 0.75 { whole } else { align(center, scale(share * 100%, reflow: true, align(left, whole))) }
}

#let stacked(blocks, narrow: false) = for b in blocks {
  if b.kind == "heading" {
    title(b)
  } else if b.kind == "paragraph" {
    if b.small { block(sticky: b.leads, spacing: 6pt, { set par(leading: 3.4pt); small(words(b.words)) }) } else { par(words(b.words)) }
  } else if b.kind == "bullets" {
    list(..b.entries.map(words))
  } else if b.kind == "table" {
    if b.whole { block(breakable: false, tabulated(b)) } else { tabulated(b) }
  } else if b.kind == "figures" {
    block(fill: rgb("#f3f5f7"), inset: 7pt, width: 100%, breakable: false, grid(
      columns: b.entries.len(), column-gutter: 16pt, row-gutter: 5pt,
      ..b.entries.map(entry => small(entry.first())),
      ..b.entries.map(entry => text(size: 9.5pt, weight: "bold", words(entry.last()))),
    ))
  } else if b.kind == "boxes" {
    let cell((label, words, span)) = table.cell(colspan: span, {
      place(small(label))
      block(inset: (top: 9pt, bottom: 3pt), breakable(if words == "" { "\u{a0}" } else { words }))
    })
    table(columns: (1fr,) * 6, stroke: 0.5pt + ink, inset: 4pt, ..b.rows.map(row => row.map(cell)).flatten())
  } else if b.kind == "banner" {
    let colour = tones.at(b.tone).fill
    block(stroke: 1.2pt + colour, inset: 6pt, width: 100%, breakable: false, grid(
      columns: (auto, 1fr), column-gutter: 12pt, align: horizon,
      text(size: 13pt, weight: "bold", fill: colour, b.verdict), breakable(b.detail),
    ))
  } else if b.kind == "picture" {
    block(breakable: false, {
      image(bytes(b.svg), format: "svg", width: if 0 < b.widest and b.widest < 85 { b.widest * 1mm } else if narrow { 100% } else { auto })
      if b.caption != "" { block(above: 4pt, small(b.caption)) }
    })
  } else if b.kind == "equations" {
    equations(b)
  } else if b.kind == "onepage" {
    one-page(stacked(b.stacks.first()))
  } else if b.kind == "columns" {
    grid(columns: (1fr,) * b.stacks.len(), column-gutter: 6mm, ..b.stacks.map(stack => stacked(stack, narrow: true)))
  }
}

#stacked(doc.blocks)
