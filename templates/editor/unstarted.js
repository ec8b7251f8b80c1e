// Reporting that the editor failed to start. The script is inline, so that it runs even if no other
// file loads. Once the document is loaded, main.js has either run to its end or failed.
addEventListener("DOMContentLoaded", () => {
  if ("started" in document.body.dataset) return;
  const problem = Object.assign(document.createElement("p"), { id: "problem", role: "alert" });
  problem.textContent =
    location.protocol === "file:"
      ? "This page needs a web server: run `make serve`."
      : "The editor’s scripts did not load. Reload the page, as the site may have been updated.";
  document.getElementById("stage-problem").replaceChildren(problem);
  document.getElementById("status").textContent = "";
  document.getElementById("progress").hidden = true;
  document.body.dataset.stale = "";
  problem.scrollIntoView({ block: "nearest" });
});
