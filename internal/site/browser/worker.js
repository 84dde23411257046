// The worker's first message brings the engine, which then takes over the messages.
importScripts("wasm_exec.js");

self.onmessage = async ({ data: { file, gzipped, siteTop } }) => {
  try {
    Object.assign(globalThis, { siteTop });
    const go = new Go();
    const stream = gzipped ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file;
    const source = new Response(stream, { headers: { "Content-Type": "application/wasm" } });
    const { instance } = await WebAssembly.instantiateStreaming(source, go.importObject);
    await go.run(instance);
    throw new Error("the engine has stopped");
  } catch (error) {
    reportError(error); // the page hears of errors, but not of rejections
  }
};
