/** A character takes at most nine bytes in a form's body, which may be 1 MiB. */
const PIECE_BYTES = 110_000;
const MAX_HEADER_BYTES = 4096;

const form = document.querySelector<HTMLFormElement>("#restore form");
const progress = document.querySelector<HTMLProgressElement>("#restore progress");
const report = document.querySelector("#restore [role=status]");

async function send({ action, elements }: HTMLFormElement, fields: Record<string, string>): Promise<{ id: string }> {
  const csrf = elements.namedItem("csrf");
  const body = new URLSearchParams({ csrf: csrf instanceof HTMLInputElement ? csrf.value : "", ...fields });
  const response = await fetch(action, { method: "POST", body });
  if (!response.headers.get("content-type")?.includes("json")) throw new Error("You are signed out. Reload the page.");
  const reply = await response.json();
  if (!response.ok) throw new Error(reply.content);
  return reply;
}

async function restore(target: HTMLFormElement, file: File): Promise<void> {
  const start = new Uint8Array(await file.slice(0, MAX_HEADER_BYTES).arrayBuffer()).indexOf(0x0a) + 1;
  const { id } = await send(target, { text: await file.slice(0, start).text() });
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  for (let offset = start, index = 0; offset < file.size; offset += PIECE_BYTES, index++) {
    const text = decoder.decode(await file.slice(offset, offset + PIECE_BYTES).arrayBuffer(), { stream: true });
    await send(target, { id, index: String(index), text });
    progress?.setAttribute("value", String(Math.min(1, (offset + PIECE_BYTES) / file.size)));
  }
  await send(target, { id });
}

form?.addEventListener("submit", async (event) => {
  event.preventDefault();
  const file = form.querySelector<HTMLInputElement>("[type=file]")?.files?.[0];
  if (!file || !report || !progress?.hidden) return;
  progress.hidden = false;
  report.className = "";
  report.textContent = "Sending the backup…";
  try {
    await restore(form, file);
    form.hidden = true;
    report.className = "notice success";
    report.textContent = "The backup is restored. ";
    report.append(Object.assign(document.createElement("a"), { href: "/console", textContent: "Sign in again" }));
  } catch (error) {
    report.className = "notice error";
    report.textContent = error instanceof Error ? error.message : String(error);
  }
  progress.hidden = true;
});
