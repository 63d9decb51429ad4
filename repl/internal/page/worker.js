// The worker: it fetches the engine and starts it. From then on, the messages are the engine's own.

/** @param {number} size in bytes, compressed */
async function start(size) {
  await import(new URL("wasm_exec.js", import.meta.url).href);
  const response = await fetch("engine.bin");
  if (!response.ok || !response.body) throw new Error(`engine.bin: ${response.status}`);
  let loaded = 0;
  const counted = response.body.pipeThrough(new TransformStream({
    transform(chunk, onward) {
      postMessage(JSON.stringify({ progress: (loaded += chunk.length) / size }));
      onward.enqueue(chunk);
    },
  }));
  const code = await new Response(counted.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  /** @type {{importObject: WebAssembly.Imports, run(instance: WebAssembly.Instance): Promise<void>}} */
  const go = new (Reflect.get(globalThis, "Go"))();
  await go.run((await WebAssembly.instantiate(code, go.importObject)).instance);
  throw new Error("it ran out of memory");
}

addEventListener("message", ({ data }) => start(data).catch((error) => postMessage(JSON.stringify({ failed: error.message }))), { once: true });
