// The comparison's view in 3D, in parallel projection. The unchanged model is only a backdrop: the changes are drawn over
// it, so that no wall hides them. change_viewer.cpp writes the data.
(() => {
  const canvas = document.querySelector("#view canvas");
  const mark = document.getElementById("mark");
  const gl = canvas.getContext("webgl2", {preserveDrawingBuffer: true});
  if (!gl) {
    document.querySelector("#view p").textContent = "This browser cannot show the view, which needs WebGL 2.";
    return;
  }
  const {meshes, models, rows} = JSON.parse(canvas.dataset.scene);
  const COLORS = [[.87, .88, .89, 1], [.13, .66, .28, 1], [.86, .16, .18, 1], [.98, .62, .1, 1], [.1, .4, .95, .35]];
  const [UNCHANGED, ADDED, REMOVED, FORMER] = [0, 1, 2, 4];
  const FLIGHT_MILLISECONDS = 600;
  const BYTES_OF_USE = 52;

  const program = gl.createProgram();
  for (const [kind, source] of [[gl.VERTEX_SHADER, `#version 300 es
    layout(location = 0) in vec3 position;
    layout(location = 1) in mat4x3 place;
    layout(location = 5) in float row;
    uniform mat3 turn;
    uniform vec3 target, scale;
    uniform float chosen;
    out vec3 seen;
    flat out float paleness;
    void main() {
      seen = turn * (mat3(place) * position + (place[3] - target));
      paleness = chosen < 0. || chosen == row ? 0. : .6;
      gl_Position = vec4(seen * scale, 1);
    }`], [gl.FRAGMENT_SHADER, `#version 300 es
    precision highp float;
    uniform vec4 color;
    in vec3 seen;
    flat in float paleness;
    out vec4 shown;
    void main() {
      vec3 normal = normalize(cross(dFdx(seen), dFdy(seen)));
      float light = .62 + .2 * normal.z + .26 * max(0., dot(normal, vec3(-.42, .76, .5)));
      shown = vec4(mix(color.rgb * light, vec3(.95), paleness), color.a);
    }`]]) {
    const shader = gl.createShader(kind);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  const uniform = Object.fromEntries(
      ["turn", "target", "scale", "chosen", "color"].map(name => [name, gl.getUniformLocation(program, name)]));

  const text = atob(canvas.dataset.bytes);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; ++i) bytes[i] = text.charCodeAt(i);
  for (const kind of [gl.ARRAY_BUFFER, gl.ELEMENT_ARRAY_BUFFER]) {
    gl.bindBuffer(kind, gl.createBuffer());
    gl.bufferData(kind, bytes, gl.STATIC_DRAW);
  }
  for (let location = 0; location <= 5; ++location) {
    gl.enableVertexAttribArray(location);
    gl.vertexAttribDivisor(location, location === 0 ? 0 : 1);
  }
  gl.enable(gl.DEPTH_TEST);
  gl.blendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ONE, gl.ONE);

  // A ball is x, y, z and a radius.
  const all = model => models[model].all ?? [0, 0, 0, 1];
  const view = {model: rows[0][0], row: -1, ball: all(rows[0][0]), heading: .64, tilt: .52};
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const pixelsPerMetre = () => Math.min(canvas.clientWidth, canvas.clientHeight) / 2 / Math.max(view.ball[3], 1e-3);

  function axes() {
    const [c, s, ct, st] = [Math.cos(view.heading), Math.sin(view.heading), Math.cos(view.tilt), Math.sin(view.tilt)];
    return [[c, s, 0], [-s * st, c * st, ct], [s * ct, -c * ct, st]];
  }

  function drawBatches(wanted) {
    for (const [role, mesh, uses, count] of models[view.model].batches) {
      if (!wanted(role)) continue;
      const [positions, indices, corners] = meshes[mesh];
      gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, positions);
      for (let k = 0; k < 5; ++k) gl.vertexAttribPointer(1 + k, k < 4 ? 3 : 1, gl.FLOAT, false, BYTES_OF_USE, uses + 12 * k);
      gl.uniform4fv(uniform.color, COLORS[role]);
      gl.drawElementsInstanced(gl.TRIANGLES, corners, gl.UNSIGNED_INT, indices, count);
    }
  }

  function draw() {
    const [width, height, zoom, turn] = [canvas.clientWidth, canvas.clientHeight, pixelsPerMetre(), axes()];
    [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
    gl.viewport(0, 0, canvas.width, canvas.height);
    const whole = all(view.model);
    const depth = whole[3] + Math.hypot(...[0, 1, 2].map(i => whole[i] - view.ball[i])) + 1;
    gl.uniformMatrix3fv(uniform.turn, true, turn.flat());
    gl.uniform3fv(uniform.target, view.ball.slice(0, 3));
    gl.uniform3f(uniform.scale, 2 * zoom / width, 2 * zoom / height, -1 / depth);
    gl.clearColor(.98, .984, .988, 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.uniform1f(uniform.chosen, -1);
    drawBatches(role => role === UNCHANGED);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    gl.uniform1f(uniform.chosen, rows[view.row]?.[1] ? view.row : -1);
    drawBatches(role => role !== UNCHANGED && role !== FORMER);
    drawFormer();
    drawBatches(role => role === ADDED || role === REMOVED);  // What stands before an old shape keeps its colour.
    placeMark(turn, zoom);
  }

  // Only the nearest face of the old shapes is blended in, wherever it lies.
  function drawFormer() {
    gl.clear(gl.DEPTH_BUFFER_BIT);
    gl.colorMask(false, false, false, false);
    drawBatches(role => role === FORMER);
    gl.colorMask(true, true, true, true);
    gl.enable(gl.BLEND);
    gl.depthFunc(gl.EQUAL);
    drawBatches(role => role === FORMER);
    gl.depthFunc(gl.LESS);
    gl.disable(gl.BLEND);
  }

  function placeMark([right, up], zoom) {
    const place = rows[view.row]?.[2];
    mark.hidden = !place;
    if (!place) return;
    const offset = [0, 1, 2].map(i => place[i] - view.ball[i]);
    mark.style.left = `${canvas.clientWidth / 2 + dot(offset, right) * zoom}px`;
    mark.style.top = `${canvas.clientHeight / 2 - dot(offset, up) * zoom}px`;
  }

  let frame = 0;
  function inNextFrame(work) {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(work);
  }

  function flyTo(row, model, ball) {
    const from = model === view.model ? view.ball : all(model);
    const start = performance.now();
    Object.assign(view, {row, model});
    tableRows.forEach((tr, i) => tr.setAttribute("aria-selected", i === row));
    canvas.setAttribute("aria-busy", true);
    const step = () => {
      const time = matchMedia("(prefers-reduced-motion)").matches ? 1 : (performance.now() - start) / FLIGHT_MILLISECONDS;
      const share = time < 1 ? time * time * (3 - 2 * time) : 1;
      view.ball = from.map((value, i) => value + (ball[i] - value) * share);
      draw();
      if (time < 1) inNextFrame(step);
      else canvas.setAttribute("aria-busy", false);
    };
    inNextFrame(step);
  }

  const tableRows = [...document.querySelectorAll("tbody tr")];
  tableRows.forEach((tr, i) => {
    const [model, focus] = rows[i];
    tr.tabIndex = 0;
    tr.onclick = () => flyTo(i, model, focus ?? all(model));
    tr.onkeydown = event => event.key === "Enter" && tr.click();
  });
  document.querySelector("#view button").onclick = () => flyTo(-1, view.model, all(view.model));
  canvas.onpointerdown = event => canvas.setPointerCapture(event.pointerId);
  canvas.oncontextmenu = event => event.preventDefault();
  canvas.onpointermove = ({buttons, shiftKey, movementX, movementY}) => {
    if (!buttons) return;
    if (shiftKey || buttons > 1) {
      const [[right, up], zoom] = [axes(), pixelsPerMetre()];
      view.ball = view.ball.map((value, i) => i < 3 ? value + (up[i] * movementY - right[i] * movementX) / zoom : value);
    } else {
      view.heading -= movementX / 150;
      view.tilt = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, view.tilt + movementY / 150));
    }
    inNextFrame(draw);
  };
  canvas.onwheel = event => {
    event.preventDefault();
    view.ball = [...view.ball.slice(0, 3), view.ball[3] * Math.exp(Math.sign(event.deltaY) / 5)];
    inNextFrame(draw);
  };
  onresize = () => inNextFrame(draw);
  draw();
})();
