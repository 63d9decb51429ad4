// The page's end of offline-worker.js.

/**
 * Has the site kept for use with no network, and takes up any new version for the next visit. It is called once the
 * engine has come, so that the two do not compete for the network.
 * @param {() => void} onUpdate is called when a reload would bring a new version
 */
export async function keepOffline(onUpdate) {
  try {
    const workers = navigator.serviceWorker;
    let hasVersion = workers.controller !== null;
    workers.addEventListener("controllerchange", () => {
      if (hasVersion) onUpdate();
      hasVersion = true;
    });

    const registration = await workers.register("offline-worker.js");
    const takeUp = () => registration.waiting?.postMessage("take over");
    const watchInstall = () => registration.installing?.addEventListener("statechange", takeUp);
    registration.addEventListener("updatefound", watchInstall);
    watchInstall();
    takeUp();
    await registration.update();
  } catch {
    // There is no network, or the browser allows no service worker here, as over plain HTTP. The page works as it is.
  }
}
