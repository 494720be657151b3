/**
 * Runs in the page. Closes the ways of sending data that request interception does not see. A socket still
 * receives, so live pages keep working where walkers only read.
 */
export function closeSideChannels(writableHosts: readonly string[], maySend: boolean): void {
  const isWritable = (url: string) => {
    const { hostname, host } = new URL(url);
    const isLoopback = /^(localhost|.+\.localhost|127(\.\d{1,3}){3}|\[::1\])$/.test(hostname);
    return maySend && (isLoopback || writableHosts.includes(hostname) || writableHosts.includes(host));
  };
  const send = WebSocket.prototype.send;
  WebSocket.prototype.send = function (data) {
    if (isWritable(this.url)) send.call(this, data);
  };
  if (maySend) return;
  // These could open sockets out of reach. Pages test for them before use, and do without.
  for (const name of ["SharedWorker", "WebTransport", "WebSocketStream"])
    Reflect.deleteProperty(window, name);
  Reflect.deleteProperty(Navigator.prototype, "serviceWorker");
}
