import { fetchPage, fieldsOf, onChoice, show, whileBusy } from "./basket/in-place.ts";

onChoice((form) => whileBusy(async () => show(await fetchPage(fieldsOf(form)))));
