// Prints what Khronos's validator finds in each GLB file. Exits with 1 if any has an error or a warning.
const { readFileSync } = require("node:fs");
const { validateBytes } = require("../../build/node_modules/gltf-validator");

async function main() {
  for (const path of process.argv.slice(2)) {
    const { issues } = await validateBytes(new Uint8Array(readFileSync(path)), { maxIssues: 0 });
    console.log(`${path}: ${issues.numErrors} errors, ${issues.numWarnings} warnings`);
    const serious = issues.messages.filter((message) => message.severity < 2);
    for (const { code, message, pointer } of serious.slice(0, 5)) console.log(`  ${code} at ${pointer}: ${message}`);
    if (serious.length > 0) process.exitCode = 1;
  }
}

main();
