// Draws every canvas that carries a figure. The saved report runs this file too.
"use strict";

/**
 * @typedef {{x: number, y: number, low?: number, high?: number}} Point
 * @typedef {{name: string, style: "data" | "reference" | "marks", points: Point[]}} Series
 * @typedef {{xLabel: string, yLabel: string, shape: "lines" | "log-lines" | "steps" | "bars", series: Series[]}} Figure
 * @typedef {import("chart.js").ChartDataset<"line" | "bar", {x: number, y: number}[]>} Dataset
 */

(() => {
  const COLOURS = 8;
  /** Lines differ by more than colour. */
  const DASHES = [[], [8, 4], [2, 3], [10, 3, 2, 3]];

  /** @param {string} name */
  const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(name).trim();

  /**
   * A series, and after it its range: a band for a line, whiskers for marks. Those have no label.
   * @param {Figure} figure
   * @param {Series} series
   * @param {number} index
   * @returns {Dataset[]}
   */
  function datasets(figure, series, index) {
    const reference = series.style === "reference";
    const marks = series.style === "marks";
    const ink = colour(reference ? "--muted" : `--series-${index % COLOURS}`);
    const shared = { stepped: figure.shape === "steps", borderColor: ink, backgroundColor: ink, pointRadius: 0 };
    const several = figure.series.filter((other) => other.style === "data").length > 1;
    /** @type {Dataset} */
    const main = {
      ...shared,
      label: series.name,
      data: series.points.map(({ x, y }) => ({ x, y })),
      showLine: !marks,
      borderWidth: figure.shape === "bars" ? 0 : reference ? 1.5 : 2.25,
      borderDash: reference ? [4, 4] : several ? DASHES[index % DASHES.length] : [],
      pointRadius: marks ? (series.points.length > 1 ? 3.5 : 7) : series.points.length > 1 ? 0 : 4,
      pointStyle:
        !marks && series.points.length > 1 ? "line" : series.points.length === 1 && index % 2 ? "rectRot" : "circle",
      pointHoverRadius: marks ? 7 : 0,
      clip: false,
      pointHitRadius: 12,
      order: marks ? 0 : 1,
    };
    // The ranges of threshold paths overlap into mud, so only their table has them.
    if (figure.shape === "steps" || series.points.every((point) => point.low === point.high)) return [main];
    /** @param {Point} point */
    const ends = ({ x, y, low = y, high = y }) => [
      { x, y: low },
      { x, y: high },
    ];
    const range = { ...shared, pointHitRadius: 0, pointHoverRadius: 0, order: 2 };
    if (marks) {
      return [
        main,
        {
          ...range,
          borderWidth: 1.5,
          data: series.points.flatMap((point) => [...ends(point), { x: point.x, y: NaN }]),
        },
      ];
    }
    /** @param {number} end */
    const edge = (end) => series.points.map((point) => ends(point)[end]);
    return [
      main,
      { ...range, borderWidth: 0, data: edge(0) },
      { ...range, borderWidth: 0, data: edge(1), fill: "-1", backgroundColor: `${ink}26` },
    ];
  }

  /** @param {HTMLCanvasElement} canvas */
  function draw(canvas) {
    /** @type {Figure} */
    const figure = JSON.parse(canvas.dataset.figure ?? "");
    const xs = figure.series.flatMap((series) => series.points.map((point) => point.x));
    const bars = figure.shape === "bars";
    const text = colour("--muted");
    /** @param {string} label */
    const axis = (label) => ({
      title: { display: true, text: label, color: text },
      grid: { color: colour("--line") },
      border: { display: false },
    });
    Chart.getChart(canvas)?.destroy();
    new Chart(canvas, {
      type: bars ? "bar" : "line",
      data: { datasets: figure.series.flatMap((series, index) => datasets(figure, series, index)) },
      options: {
        animation: false,
        maintainAspectRatio: false,
        locale: "en",
        devicePixelRatio: Math.max(2, devicePixelRatio),
        interaction: { mode: "nearest", intersect: true },
        scales: {
          x: /** @type {import("chart.js").ScaleOptions<"linear">} */ ({
            ...axis(figure.xLabel),
            type: figure.shape === "log-lines" ? "logarithmic" : "linear",
            bounds: figure.shape === "log-lines" ? "data" : "ticks",
            // Customers move toward the reward, so time runs left to right.
            reverse: figure.xLabel === "stamps to go",
            ticks: {
              color: text,
              maxRotation: 0,
              maxTicksLimit: 11,

              precision: xs.every(Number.isInteger) ? 0 : undefined,
            },
          }),
          y: {
            ...axis(figure.yLabel),
            beginAtZero: bars || figure.shape === "steps",
            ticks: { color: text, maxTicksLimit: 7 },
          },
        },
        plugins: {
          legend: {
            display: figure.series.length > 1,
            position: "bottom",
            onClick: () => {},
            labels: {
              color: colour("--ink"),
              usePointStyle: !bars,
              boxWidth: 12,
              boxHeight: 9,
              // A line's own dashes and width tell it apart in the legend too.
              generateLabels: (chart) =>
                Chart.defaults.plugins.legend.labels.generateLabels(chart).map((item) => {
                  const { borderDash, borderWidth } = /** @type {{borderDash?: number[], borderWidth?: number}} */ (
                    chart.data.datasets[item.datasetIndex ?? 0]
                  );
                  return { ...item, lineDash: borderDash, lineWidth: item.pointStyle === "line" ? borderWidth : 0 };
                }),
              filter: (item) => Boolean(item.text),
              sort: (one, other) => (one.datasetIndex ?? 0) - (other.datasetIndex ?? 0),
            },
          },
          tooltip: { filter: (item) => Boolean(item.dataset.label) },
        },
      },
    });
  }

  /** @param {boolean} again whether to redraw those already drawn, as when the colours change */
  function drawAll(again) {
    for (const chart of Object.values(Chart.instances)) {
      if (!chart.canvas.isConnected) chart.destroy();
    }
    for (const canvas of document.querySelectorAll("canvas")) {
      if (again || !Chart.getChart(canvas)) draw(canvas);
    }
  }

  /** Says so under each table that is wider than its frame. */
  const sizes = new ResizeObserver((frames) =>
    frames.forEach(({ target }) => target.classList.toggle("overflows", target.scrollWidth > target.clientWidth + 1)),
  );
  const watchTables = () => document.querySelectorAll(".scroller").forEach((frame) => sizes.observe(frame));
  watchTables();
  document.addEventListener("shown", watchTables);

  Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
  drawAll(false);
  document.addEventListener("shown", () => drawAll(false));
  // Paper cannot be unfolded, and a chart that was never shown has no size.
  addEventListener("beforeprint", () => {
    document.querySelectorAll(".more > details").forEach((details) => details.setAttribute("open", ""));
    drawAll(true);
  });
  for (const query of ["(prefers-color-scheme: dark)", "print"]) {
    matchMedia(query).addEventListener("change", () => drawAll(true));
  }
})();
