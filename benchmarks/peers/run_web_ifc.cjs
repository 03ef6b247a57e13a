// Meshes a model with web-ifc, which has one thread under Node.js, writing nothing. Prints the seconds and the triangles.
const { readFileSync } = require("node:fs");
const { IfcAPI, LogLevel } = require("web-ifc");

async function main() {
  const api = new IfcAPI();
  await api.Init();
  api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);

  const start = performance.now();
  const model = api.OpenModel(readFileSync(process.argv[2]));
  let triangles = 0;
  api.StreamAllMeshes(model, (mesh) => {
    for (let i = 0; i < mesh.geometries.size(); ++i) {
      const geometry = api.GetGeometry(model, mesh.geometries.get(i).geometryExpressID);
      triangles += geometry.GetIndexDataSize() / 3;
      geometry.delete();
    }
  });
  console.log((performance.now() - start) / 1000, triangles);
}

main();
