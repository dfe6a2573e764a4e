// Chart.js is loaded by a script tag.
declare const Chart: typeof import("chart.js").Chart;
