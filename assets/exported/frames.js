// The frames that were computed in advance. blui/offline/grids.py packs them.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});
  const awaited = new Map(); // by file name

  // A script, since a page that was opened from disk may not fetch.
  function fromFile(name) {
    return new Promise((resolve, reject) => {
      awaited.set(name, resolve);
      const script = Object.assign(document.createElement("script"), { src: name });
      script.onload = script.onerror = () => reject(new Error(`${name} is missing or damaged`));
      document.head.append(script);
    });
  }

  async function unpack(packed) {
    const text = atob(packed);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
  }

  Object.assign(kit, {
    framesArrived: (name, packed) => awaited.get(name)?.(packed),
    async loadFrames(grid) {
      grid.unpacked ??= await unpack(grid.packed ?? (await fromFile(grid.file)));
    },
    // In the form of the live page's reply. `places` has each slider's stop, counted from 0.
    frameAt({ sliders, unpacked: { pieces, frames } }, places) {
      const frame = frames[sliders.reduce((number, { stops }, i) => number * stops.length + places[i], 0)];
      const found = { parts: {}, tables: {}, data: [], x: [], y: [], z: [] };
      for (const [name, place] of Object.entries(frame)) {
        const [group, member] = name.split("/");
        if (member === undefined) found[group] = pieces[place];
        else found[group][member] = pieces[place];
      }
      const { parts, tables, axisMeanings, layout, x, y, z } = found;
      const data = found.data.map((style, i) => ({ ...style, x: x[i], y: y[i], ...(z[i] && { z: z[i] }) }));
      return { parts, tables, axisMeanings, figure: { data, layout } };
    },
  });
})();
