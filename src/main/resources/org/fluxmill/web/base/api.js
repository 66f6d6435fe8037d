// Calls to the server. Addresses are relative, so each carries the token in the page's own.

async function send(address, options) {
  let response = null;
  try {
    response = await fetch(address, options);
  } catch (unreachable) {
    throw new Error("The workbench is not answering.", { cause: unreachable });
  } finally {
    document.getElementById("offline").hidden = response !== null && response.status !== 403;
  }
  if (!response.ok) {
    throw new Error(await response.text());
  }
  return response;
}

export function getRaw(name, query = {}) {
  return send(`api/${name}?${new URLSearchParams(query)}`, {});
}

export function postRaw(name, body) {
  const headers = { "Content-Type": "application/json" };
  return send(`api/${name}`, { method: "POST", headers, body: JSON.stringify(body) });
}

export async function get(name, query = {}) {
  return (await getRaw(name, query)).json();
}

export async function post(name, body) {
  return (await postRaw(name, body)).json();
}

/** Runs `work` one call at a time. Calls made meanwhile become a single further run, so nothing queues up. */
export function coalesced(work) {
  let running = null;
  let again = false;
  async function loop() {
    try {
      while (again) {
        again = false;
        await work();
      }
    } finally {
      running = null;
    }
  }
  return () => {
    again = true;
    running ??= loop();
    return running;
  };
}
