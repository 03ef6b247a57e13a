// Prints, as JSON, the tree that occt-import-js makes of a STEP file: each solid with its name and its box in metres.
const { readFileSync } = require("node:fs");
const load = require("../../build/node_modules/occt-import-js");

function boxOf(coordinates) {
  const along = (axis) => coordinates.filter((_, i) => i % 3 === axis);
  const extreme = (pick) => [0, 1, 2].map((axis) => along(axis).reduce((a, b) => pick(a, b)));
  return [...extreme(Math.min), ...extreme(Math.max)];
}

load({ print: () => {} }).then((occt) => {
  const options = { linearUnit: "meter", linearDeflectionType: "absolute_value", linearDeflection: 0.002 };
  const { root, meshes } = occt.ReadStepFile(readFileSync(process.argv[2]), options);
  const describe = (node) => ({
    name: node.name,
    solids: node.meshes.map((i) => ({ name: meshes[i].name, box: boxOf(meshes[i].attributes.position.array) })),
    children: node.children.map(describe),
  });
  console.log(JSON.stringify(describe(root)));
});
