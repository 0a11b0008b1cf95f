package io.evenhand.frontend.report.html;

/** How the page looks: light or dark on a screen of any width, and always light on paper. */
final class Style {
  private static final String COLOURS =
      """
      :root { color-scheme: light; --page: #fff; --card: #f5f6f8; --ink: #1b2028; --soft: #555e6b;
        --rule: #dde1e7; --bar: #2c64b4; --good: #17703f; --bad: #b92d26; --warn: #8a5a00;
        --in: #7aa7e6; --out: #e6e9ee; --unsure: #c25e00; }
      @media screen and (prefers-color-scheme: dark) {
        :root { color-scheme: dark; --page: #13161b; --card: #1d222a; --ink: #e8ebf0;
          --soft: #a3acb9; --rule: #323944; --bar: #6ea6f5; --good: #58c98b; --bad: #ff8377;
          --warn: #e9b44c; --in: #3567ad; --out: #282e38; --unsure: #ffab40; }
      }
      .holds { --tone: var(--good); }
      .violated { --tone: var(--bad); }
      .undecided, .undefined, .warnings { --tone: var(--warn); }
      .none { --tone: var(--soft); }
      .short { --bar: var(--bad); }
      .rest { --bar: var(--soft); }
      """;

  private static final String TEXT =
      """
      * { box-sizing: border-box; }
      body { margin: 0; background: var(--page); color: var(--ink); overflow-wrap: anywhere;
        font: 16px/1.5 system-ui, "Segoe UI", Roboto, Helvetica, Arial, sans-serif;
        -webkit-print-color-adjust: exact; print-color-adjust: exact; }
      main { max-width: 66rem; margin: 0 auto; padding: 1.75rem 1.5rem 3rem; }
      h1 { font-size: 1.6rem; line-height: 1.25; margin: 0 0 1rem; }
      h2 { font-size: 1.15rem; margin: 2.25rem 0 .5rem; }
      h3 { font-size: .95rem; margin: 1.25rem 0 .35rem; }
      p, ul { margin: .5rem 0; }
      ul { padding-left: 1.25rem; }
      a { color: var(--bar); }
      code { font: .875em ui-monospace, Menlo, Consolas, "Liberation Mono", monospace; }
      pre { background: var(--card); border-radius: 6px; padding: .75rem 1rem; margin: .5rem 0;
        white-space: pre-wrap; }
      dl, dd, figure { margin: 0; }
      ins, del { color: var(--good); text-decoration: none; white-space: pre-wrap; }
      del { color: var(--bad); }
      small { display: block; font-weight: 400; }
      small, .note, dt, thead th, .legend, .axis { color: var(--soft); font-size: .8125rem; }
      small b { color: var(--bar); white-space: nowrap; }
      .brand { color: var(--soft); font-size: .8125rem; font-weight: 600; letter-spacing: .08em;
        text-transform: uppercase; margin: 0 0 .25rem; }
      nav ~ article, .provenance { border-top: 1px solid var(--rule); margin-top: 2.5rem; }
      nav ~ article { padding-top: 2rem; }
      .badge { display: inline-block; background: var(--tone); color: var(--page);
        border-radius: 4px; padding: .1rem .55rem; font-size: .8125rem; font-weight: 700;
        letter-spacing: .05em; text-transform: uppercase; white-space: nowrap; }
      .verdict, .warnings { background: var(--card); border-left: 5px solid var(--tone);
        border-radius: 6px; padding: 1rem 1.25rem; }
      .warnings { margin-top: 1rem; padding-block: .75rem .4rem; font-size: .9rem; }
      .warnings h2 { font-size: 1rem; margin: 0; }
      .sentence { font-size: 1.3rem; font-weight: 600; line-height: 1.35; }
      .facts, .options { display: flex; flex-wrap: wrap; gap: .75rem 2.75rem; }
      .facts { border-top: 1px solid var(--rule); margin-top: .9rem; padding-top: .8rem; }
      .facts dt + dd { font-size: 1.15rem; font-weight: 600; }
      .inputs dt { color: var(--ink); font-size: .9rem; }
      .inputs dd { color: var(--soft); margin-bottom: .4rem; }
      table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
      th, td { padding: .4rem .9rem .4rem 0; text-align: left; }
      tbody th { font-weight: 500; }
      tbody tr { border-top: 1px solid var(--rule); }
      .list td:last-child { width: 1%; padding-right: 0; }
      .number { width: 1%; padding: .4rem 0 .4rem 1.1rem; text-align: right; white-space: nowrap; }
      .extra, .aside { color: var(--soft); }
      .figures td, .figures thead th + th { width: 13%; padding-right: 0; text-align: right; }
      .plain td, .plain thead th + th { width: auto; padding-right: .6rem; text-align: left; }
      section + .verdict { margin-top: 1.5rem; }
      .region code { display: inline-block; background: var(--card); border-radius: 4px;
        padding: .1rem .35rem; }
      """;

  private static final String CHARTS =
      """
      .chart { width: 36%; padding: 0 .9rem; }
      .gap .chart { width: 19%; }
      .gap tbody { font-size: .9375rem; }
      svg { display: block; overflow: visible; }
      .bar { width: 100%; height: 3.1rem; }
      .rates tbody th { padding-block: .25rem; font-size: .9375rem; }
      .ruler { width: 100%; height: 16px; }
      .plot { width: 100%; height: 13rem; }
      .plane { width: 100%; aspect-ratio: 1; }
      .plane path { shape-rendering: crispEdges; }
      .frame { padding: .5rem 1rem 1.6rem 3.4rem; }
      .panels { display: grid; gap: 1rem 2rem;
        grid-template-columns: repeat(auto-fit, minmax(15rem, 1fr)); }
      .panels figure { max-width: 30rem; }
      figure { margin-top: .75rem; }
      figcaption { font-weight: 500; }
      .axis { margin: 0; padding: 0 1rem 0 3.4rem; text-align: center; }
      .axis.up { text-align: left; }
      .legend { display: flex; flex-wrap: wrap; gap: .2rem 1.4rem; padding: 0; margin-top: .7rem; }
      .legend li { display: flex; align-items: center; gap: .45rem; }
      .key { width: 20px; height: 14px; flex: none; }
      text { fill: var(--soft); font-size: 12px; }
      .middle { text-anchor: middle; }
      .last { text-anchor: end; }
      .grid { stroke: var(--rule); }
      .zero, .edge { stroke: var(--soft); fill: none; }
      .sure, .open, .between { fill: var(--bar); }
      .open { opacity: .35; }
      .between { opacity: .14; }
      .end { stroke: var(--bar); stroke-width: 2; }
      .zone { fill: var(--ink); opacity: .09; }
      .limit, .usual { stroke: var(--ink); stroke-width: 1.5; stroke-dasharray: 5 3; fill: none; }
      .rows { fill: var(--page); stroke: var(--ink); stroke-width: 2; }
      .moved { stroke: var(--good); stroke-width: 2.5; }
      .accuracy { stroke: var(--warn); stroke-dasharray: 2 3; }
      .lower, .upper, .accuracy { fill: none; stroke-width: 2.25; vector-effect: non-scaling-stroke; }
      .lower { stroke: var(--bar); }
      .upper { stroke: var(--unsure); stroke-width: 4; }
      svg .in { fill: var(--in); }
      svg .out { fill: var(--out); }
      svg .undecided { fill: var(--unsure); }
      """;

  private static final String MEDIA =
      """
      @media screen and (max-width: 44rem) {
        main { padding: 1.25rem 1rem 2rem; }
        h1 { font-size: 1.25rem; }
        .sentence, .facts dt + dd { font-size: 1.05rem; }
        .verdict, .warnings { padding-inline: .9rem; }
        .extra { font-size: .8125rem; }
        table, thead, tbody { display: block; }
        tr { display: flex; flex-wrap: wrap; justify-content: space-between; }
        thead th { position: absolute; clip-path: inset(50%); width: 1px; height: 1px;
          padding: 0; overflow: hidden; }
        tbody th { flex: 1 1 50%; }
        .gap tbody th, .claims tbody th, .bars td.chart { flex: 0 0 100%; }
        .rates td.chart, .rates td.extra { order: 1; }
        .rates td.number:not(.extra) { padding-top: .25rem; }
        .bar { height: 2rem; }
        .list td:last-child { width: auto; }
        .bars .number { width: auto; padding: 0 0 .4rem; }
        td[data-label]::before { content: attr(data-label); }
        .figures tbody th { flex: 0 0 100%; padding-bottom: 0; }
        .figures td { flex: 1 1 0; width: auto; padding-top: 0; text-align: left; font-size: .9rem; }
        .strata td { flex: 0 1 auto; padding-right: .5rem; }
        .figures td::before { display: block; color: var(--soft); font-size: .75rem; }
        td[data-unit]::after { content: attr(data-unit); }
      }
      @media print {
        html { font-size: 12px; }
        body { font-size: 1rem; }
        main { max-width: none; padding: 0; }
        p, tr, figure, .verdict, .figures, .gap, .picture, .assumptions, .provenance {
          break-inside: avoid; }
        h1, h2, h3, h2 + p { break-after: avoid; }
        nav ~ article { break-before: page; border: 0; margin: 0; padding: 0; }
      }
      """;

  static final String SHEET = COLOURS + TEXT + CHARTS + MEDIA;

  private Style() {}
}
