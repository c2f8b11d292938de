import { fetchPage, fieldsOf, onChoice, show, showBusy, unfoldInvalid, whileBusy } from "./basket/in-place.ts";
import { coverDeadPictures } from "./basket/pictures.ts";

coverDeadPictures();
unfoldInvalid();
onChoice((form) => whileBusy(async () => show(await fetchPage(fieldsOf(form)))));

document.addEventListener("submit", ({ submitter }) => {
  // The Back button may bring this page back just as it was left.
  window.addEventListener("pageshow", showBusy(submitter), { once: true });
});
