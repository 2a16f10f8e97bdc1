// Uses a report as a reader would, and leaves what it saw as "name=value" lines in the element with the id "seen".

const seen = { errors: [] };
addEventListener("error", (event) => seen.errors.push(event.message));
addEventListener("unhandledrejection", (event) => seen.errors.push(String(event.reason)));
addEventListener("securitypolicyviolation", (event) => seen.errors.push("tried to load " + event.blockedURI));

const all = (selector) => [...document.querySelectorAll(selector)];
const pause = () => new Promise((resume) => setTimeout(resume, 50));

// Whether a canvas has coloured pixels, as a line has and axes have not.
function hasColour(canvas) {
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  return data.some((red, at) => at % 4 === 0 && data[at + 3] > 200 && Math.abs(red - data[at + 2]) > 80);
}

function clipsErrorBars(plot) {
  const data = JSON.parse(plot.firstChild.textContent);
  const up = axisMapping(data.lines.flatMap((line) => line.y), data.logY);
  return data.lines.some((line) =>
    line.errors.some((error, row) => data.x[row] > 0 && up.to(line.y[row] + error) > plot.chart.scales.y.max));
}

async function pictureOf(image) {
  while (!image.complete) await pause();
  return image.naturalWidth > 0 ? image.src : "broken";
}

async function useGallery(figure) {
  const [image, slider] = [figure.querySelector("img"), figure.querySelector("input[type=range]")];
  const pictures = new Set();
  const buttons = [...figure.querySelectorAll("input[type=radio]")];
  for (const button of buttons) {
    button.click();
    for (let frame = 0; frame <= slider.max; frame++) {
      slider.value = frame;
      slider.dispatchEvent(new Event("input"));
      pictures.add(await pictureOf(image));
    }
  }
  seen.colourings = buttons.map((button) => button.value);
  seen.pictures = pictures.has("broken") ? "broken" : pictures.size;
  seen.time = figure.querySelector("output").value;
  seen.key = figure.querySelector(".key").textContent;
}

async function useZoom(chart) {
  const span = () => chart.scales.x.max - chart.scales.x.min;
  const whole = span();
  const box = chart.over.getBoundingClientRect();
  const mouse = (type, share) => chart.over.dispatchEvent(new MouseEvent(type, {
    bubbles: true, clientX: box.left + share * box.width, clientY: box.top + 50, movementX: 1,
  }));
  [["mouseenter", 0.25], ["mousedown", 0.25], ["mousemove", 0.5], ["mouseup", 0.5]].forEach((event) => mouse(...event));
  await pause();
  seen.zoomedIn = span() < 0.4 * whole;
  mouse("dblclick", 0.5);
  await pause();
  seen.zoomedOut = span() === whole;
}

addEventListener("load", async () => {
  try {
    await pause();
    const plots = all("figure[data-kind=plot]");
    seen.plots = plots.filter((plot) => hasColour(plot.querySelector("canvas"))).length + "/" + plots.length;
    seen.clipped = plots.filter(clipsErrorBars).length;
    seen.fields = all("figure[data-kind=fields] canvas").filter(hasColour).length;
    seen.title = document.querySelector("h1").textContent;
    seen.legends = all(".u-label").map((label) => label.textContent);
    await useGallery(document.querySelector("figure[data-kind=gallery]"));
    await useZoom(plots[0].chart);
    seen.injected = all("#injected").length;
  } catch (problem) {
    seen.errors.push(problem.stack);
  }
  const lines = Object.entries(seen).map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
  document.body.replaceChildren(Object.assign(document.createElement("pre"), { id: "seen", textContent: lines.join("\n") }));
});
