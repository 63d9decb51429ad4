// The worker: it fetches the engine and starts it. From then on, the messages are the engine's own.

/** @param {number | Blob} source the size of the engine's file; or, in a one-file game, the file itself */
async function start(source) {
  const isOnSite = typeof source === "number";
  // A one-file game puts Go's loader in front of this script.
  if (isOnSite) await import(new URL("wasm_exec.js", location.href).href);
  const size = isOnSite ? source : source.size;
  const response = isOnSite ? await fetch("engine.bin") : new Response(source);
  if (!response.ok || !response.body) throw new Error(`engine.bin: ${response.status}`);
  let loaded = 0;
  const counted = response.body.pipeThrough(
    new TransformStream({
      transform(chunk, onward) {
        loaded += chunk.length;
        postMessage(JSON.stringify({ progress: loaded / size }));
        onward.enqueue(chunk);
      },
    }),
  );
  const code = await new Response(counted.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  /** @type {{importObject: WebAssembly.Imports, run(instance: WebAssembly.Instance): Promise<void>}} */
  const go = new (Reflect.get(globalThis, "Go"))();
  const { instance } = await WebAssembly.instantiate(code, go.importObject);
  await go.run(instance);
  // The prompt never ends of its own accord.
  throw new Error("it ran out of memory");
}

/** @param {Error} error */
function reportFailure(error) {
  postMessage(JSON.stringify({ failed: error.message }));
}

// The page's first message tells where the engine comes from.
addEventListener("message", ({ data }) => start(data).catch(reportFailure), { once: true });
