// Sync for Overleaf: take the record of a LaTeX run, have Python answer it, and offer klfig.sty
// and the generated file for download.
import { $, element } from "./dom.js";
import { download } from "./sharing.js";

const LARGEST = 20e6; // In bytes. This is ample, as a record has one line for each request.
let lastDrop;

function report(lines, className, heading = null) {
  if (!lines.length) return;
  if (heading) $("record-result").append(element("h3", {}, heading));
  $("record-result").append(...lines.map((line) => element("p", { className }, line)));
  $("record-result").scrollIntoView({ block: "nearest" });
}

/** Read each byte as one character, so that klfig detects the file's encoding itself. */
async function letters(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}

async function answer(python, files) {
  if (!files.length) return;
  lastDrop = files;
  $("record-result").replaceChildren();
  if (files.some(({ size }) => size > LARGEST))
    return report(["This is too large for a record."], "fault");
  report(["Reading…"], "hint");
  const read = async (file) => ({ name: file.name, bytes: await letters(file) });
  const reply = await Promise.all(files.map(read)).then(
    (contents) => files === lastDrop && python.ask({ ask: "record", files: contents }),
    () => ({ error: "This could not be read as a file." }),
  );
  if (files !== lastDrop) return;
  $("record-result").replaceChildren();
  if (reply.error) return report([reply.error], "fault");
  report([`${reply.summary} Upload both files to your project.`], "");
  for (const [name, text] of Object.entries(reply.files)) {
    const onclick = () => download(name, text);
    $("record-result").append(element("button", { type: "button", onclick }, `Download ${name}`));
    onclick();
  }
  report(reply.faults, "fault", "Refused");
  report([...reply.remarks, ...reply.warnings], "warning", "Warnings");
}

export function watchRecords(python) {
  $("record").onchange = ({ target }) => {
    answer(python, [...target.files]);
    target.value = ""; // This lets the same file be chosen again.
  };
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    $("drop").classList.add("over");
  });
  addEventListener("dragleave", () => $("drop").classList.remove("over"));
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    $("drop").classList.remove("over");
    answer(python, [...event.dataTransfer.files]);
  });
}
