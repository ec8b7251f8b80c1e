// The current request in the page's URL.

export function readAddress(url = location.href) {
  // Unlike decodeURIComponent, this takes a lone % as it is.
  return new URLSearchParams(
    `text=${new URL(url).hash.slice(1).replace(/[+&]/g, encodeURIComponent)}`,
  ).get("text");
}

export function address(request) {
  // Mail and chat programs end a link at a bracket, a quote or a last full stop.
  const escape = (letter) => `%${letter.charCodeAt(0).toString(16).toUpperCase()}`;
  const hash = encodeURIComponent(request).replace(/[()'*!]|\.$/g, escape);
  return new URL(`#${hash}`, location).href;
}

let writing;

export function writeAddress(request) {
  const write = () => history.replaceState(null, "", address(request));
  clearTimeout(writing);
  try {
    write();
  } catch {
    writing = setTimeout(writeAddress, 1000, request); // Safari limits how often it may change.
  }
}
