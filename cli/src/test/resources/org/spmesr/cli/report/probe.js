// Runs before the page's own scripts, and replaces the page by a description of what was drawn.
const errors = [];
addEventListener("error", (event) => errors.push(event.message));
addEventListener("securitypolicyviolation", (event) => errors.push("fetches " + event.blockedURI));

const fillText = CanvasRenderingContext2D.prototype.fillText;
CanvasRenderingContext2D.prototype.fillText = function (text, ...position) {
  (this.canvas.labels ??= new Set()).add(String(text));
  fillText.call(this, text, ...position);
};

function describe(figure) {
  const canvas = figure.querySelector("canvas");
  const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
  let colouredPixels = 0;
  for (let i = 0; i < pixels.length; i += 4) {
    const rgb = [pixels[i], pixels[i + 1], pixels[i + 2]];
    if (pixels[i + 3] > 100 && Math.max(...rgb) - Math.min(...rgb) > 60) colouredPixels++;
  }
  return {
    title: figure.querySelector("figcaption").textContent,
    axisLabels: [...canvas.labels],
    legend: [...figure.querySelectorAll(".u-label")].slice(1).map((label) => label.textContent),
    colouredPixels,
  };
}

addEventListener("load", () => setTimeout(() => {
  let figures = [];
  try {
    figures = [...document.querySelectorAll("figure")].map(describe);
  } catch (error) {
    errors.push(String(error));
  }
  const view = { text: document.querySelector("main").innerText, errors, figures };
  document.documentElement.textContent = "VIEW:" + encodeURIComponent(JSON.stringify(view)) + ":END";
}, 100));
