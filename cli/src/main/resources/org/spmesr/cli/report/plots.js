
// Draws the data of #plots into the page's figures, in their order.
(() => {
  "use strict";
  // Okabe and Ito's colours, which people with colour blindness can tell apart, and two more.
  const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#222222",
    "#7b4fb3", "#8c6d31"];
  const HEIGHT = 290;
  const FONT = "13px system-ui, sans-serif";

  function format(value, digits) {
    const rounded = Number(value.toPrecision(digits));
    const size = Math.abs(rounded);
    return size !== 0 && (size < 1e-4 || size >= 1e10) ? rounded.toExponential() : String(rounded);
  }

  // uPlot keeps one point for each x, so the second point of a vertical edge moves over a little.
  function strictlyRising(xs) {
    const nudge = (Math.abs(xs[0]) + Math.abs(xs[xs.length - 1])) * 1e-13 || 1e-13;
    let last = -Infinity;
    return xs.map((x) => (last = x > last ? x : last + nudge));
  }

  // Curves have their own x values: the legend reads each at its point nearest to the cursor.
  function nearestPoint(plot, series, index) {
    const ys = plot.data[series];
    const xs = plot.data[0];
    let left = index;
    let right = index;
    while (left >= 0 && ys[left] == null) left--;
    while (right < ys.length && ys[right] == null) right++;
    if (left < 0 || right === ys.length) return index;
    return xs[index] - xs[left] <= xs[right] - xs[index] ? left : right;
  }

  function axis(label) {
    return {
      label,
      font: FONT,
      labelFont: FONT,
      labelSize: 22,
      stroke: "#1f2933",
      values: (plot, ticks) => ticks.map((tick) => format(tick, 10)),
    };
  }

  function series(curve) {
    const colour = COLOURS[curve.colour % COLOURS.length];
    const dots = curve.style === "points" || curve.x.length === 1;
    return {
      label: curve.name,
      class: curve.style,
      stroke: colour,
      width: 1.5,
      dash: curve.style === "dashed" ? [7, 5] : undefined,
      spanGaps: true,
      points: { show: dots, size: curve.x.length > 200 ? 3 : 6, fill: colour },
      value: (plot, y) => (y == null ? "" : format(y, 6)),
      ...(dots && { paths: () => null }),
    };
  }

  function draw(figure, { xLabel, yLabel, curves }) {
    const size = () => ({ width: figure.clientWidth, height: HEIGHT });
    const widest = (plot, labels) => 24 + 7.5 * Math.max(3, ...(labels ?? []).map((l) => l.length));
    const dashed = (index) => curves[index - 1].style === "dashed";
    const options = {
      ...size(),
      scales: { x: { time: false } },
      axes: [{ ...axis(xLabel), size: 34, space: 70 }, { ...axis(yLabel), size: widest }],
      series: [
        { label: xLabel, value: (plot, x) => (x == null ? "" : format(x, 8)) },
        ...curves.map(series),
      ],
      legend: { markers: { dash: (plot, index) => (dashed(index) ? "dashed" : "solid") } },
      cursor: { y: false, dataIdx: nearestPoint, sync: { key: xLabel } },
    };
    const data = uPlot.join(curves.map((curve) => [strictlyRising(curve.x), curve.y]));
    const plot = new uPlot(options, data, figure);
    new ResizeObserver(() => plot.width !== figure.clientWidth && plot.setSize(size()))
      .observe(figure);
  }

  const figures = document.querySelectorAll("figure");
  JSON.parse(document.getElementById("plots").textContent)
    .forEach((plot, index) => draw(figures[index], plot));
})();
