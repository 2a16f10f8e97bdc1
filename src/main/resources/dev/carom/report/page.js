// Draws each figure from the JSON inside it. Text from the data only ever becomes text nodes.

const colours = JSON.parse(document.getElementById("colours").textContent);

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function formatted(value, digits = 4) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e7) ? rounded.toExponential() : String(rounded);
}

for (const figure of document.querySelectorAll("figure[data-kind]")) {
  ({ plot, gallery, fields, structure: fields })[figure.dataset.kind](figure, JSON.parse(figure.firstChild.textContent));
}
